using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>The columns that a galaxy's facts are written in. <see cref="FactReader"/> reads them back.</summary>
internal static class FactColumns
{
    /// <summary>In the order written. A new one goes before "vcmb".</summary>
    private static readonly Fact[] All =
    [
        Angle("ra", "Right ascension (J2000)", facts => facts.Position?.RaDegrees),
        Angle("dec", "Declination (J2000)", facts => facts.Position?.DecDegrees),
        new(PlainMapper.TrueDistanceHeader, CellType.Real, "Mpc", "Simulated truth", facts => facts.TrueDistanceMpc),
        new("pgc", CellType.Whole, null, "Number in the Principal Galaxies Catalogue", facts => facts.Pgc),
        new("other_names", CellType.Text, null, "Its other names", facts => NameReader.Joined(facts.Names)),
        Unconverted("vhel", "the Sun", VelocityFrame.Heliocentric),
        Unconverted("vlg", "the Local Group", VelocityFrame.LocalGroup),
        Unconverted("vls", "the Local Sheet", VelocityFrame.LocalSheet),
        Speed("vcmb", "the CMB", facts => facts.CmbVelocity) with
        {
            Ucd = "spect.dopplerVeloc.opt;pos.cmb",
        },
    ];

    /// <summary>The columns that are wanted, by name, and in which some row has a value.</summary>
    public static IEnumerable<OutputColumn> Of(int rows, Func<int, GalaxyFacts> facts, Predicate<string> isWanted) =>
        from fact in All
        where isWanted(fact.Name) && Enumerable.Range(0, rows).Any(row => fact.Value(facts(row)) is not null)
        select ColumnOf(fact, facts);

    /// <summary>The position and the CMB velocity, even where no row has them.</summary>
    public static IEnumerable<OutputColumn> OfPlace(Func<int, GalaxyFacts> facts) =>
        All.Where(fact => fact.Name is "ra" or "dec" or "vcmb").Select(fact => ColumnOf(fact, facts));

    private static OutputColumn ColumnOf(Fact fact, Func<int, GalaxyFacts> facts) =>
        new(fact.Name, fact.Type, fact.Unit, fact.Description, row => fact.Value(facts(row)))
        {
            Ucd = fact.Ucd,
            Uncertainty = fact.Uncertainty is null ? null : _ => fact.Uncertainty,
        };

    /// <summary>In print, to about a third of an arcsecond.</summary>
    private static Fact Angle(string name, string description, Func<GalaxyFacts, object?> degrees) =>
        new(name, CellType.Real, "deg", description, degrees, $"pos.eq.{name};meta.main", 0.002);

    /// <summary>In print, to 1 km/s.</summary>
    private static Fact Speed(string name, string rest, Func<GalaxyFacts, object?> cz) =>
        new(name, CellType.Real, "km/s", $"Velocity cz in the frame of {rest}", cz, Uncertainty: 20);

    /// <summary>Without a position, a velocity stays in its own frame.</summary>
    private static Fact Unconverted(string name, string rest, VelocityFrame frame) =>
        Speed(name, rest, facts =>
            facts.Position is null && facts.Velocity?.Frame == frame ? facts.Velocity?.KmPerSecond : null
        );

    private sealed record Fact(
        string Name,
        CellType Type,
        string? Unit,
        string Description,
        Func<GalaxyFacts, object?> Value,
        string? Ucd = null,
        double? Uncertainty = null
    );
}
