using MathNet.Numerics.Statistics;

namespace Galdist;

/// <summary>One list's galaxy, and the group of those that it is known to be.</summary>
internal sealed class MatchEntry
{
    /// <summary>Two sources of one galaxy's velocity rarely differ by more, in km/s.</summary>
    public const double MostVelocityDifference = 300;

    /// <summary>A row of a galaxy table.</summary>
    public MatchEntry(int list, GalaxyFacts facts)
    {
        (List, Facts, Group, Names) = (list, facts, [this], [.. facts.AllNames]);
        Identities = Array.ConvertAll(Names, GalaxyNames.Identity);
        Pgc =
            facts.Pgc
            ?? Identities.SelectMany(GalaxyAliases.Of).Select(GalaxyNames.PgcIn).FirstOrDefault(number => number > 0);
    }

    /// <summary>A catalog's galaxy.</summary>
    public MatchEntry(int list, Galaxy galaxy, IReadOnlyList<string> keyColumns)
        : this(list, galaxy.Facts with { Names = [.. NamesIn(galaxy, keyColumns), .. galaxy.Facts.Names] }) =>
        (Galaxy, Pgc) = (galaxy, galaxy.Pgc ?? Pgc);

    /// <summary>The number of the catalog or table that it is from.</summary>
    public int List { get; }

    public Galaxy? Galaxy { get; }

    /// <summary>Its facts, with all of its names.</summary>
    public GalaxyFacts Facts { get; }

    /// <summary>Its PGC number, also where only a well-known name gives that.</summary>
    public int? Pgc { get; }

    public string[] Names { get; }

    public string[] Identities { get; }

    public string Title => Names is [string first, ..] ? first : $"{Facts.Position}";

    public bool IsMeasured => Galaxy?.Measurements.Count > 0;

    public List<MatchEntry> Group { get; private set; }

    public double? ArcsecondsTo(MatchEntry other) =>
        other.Facts.Position is SkyPosition place ? Facts.Position?.ArcsecondsTo(place) : null;

    /// <summary>
    /// How far their velocities differ in km/s, if both have one and they can be brought to one frame.
    /// </summary>
    public double? VelocityDifference(MatchEntry other) =>
        Facts.Velocity?.KmPerSecond - InOwnFrame(other)?.KmPerSecond is double difference ? Math.Abs(difference) : null;

    /// <summary>Another's velocity in the frame of this one's, if it can be brought there.</summary>
    public Velocity? InOwnFrame(MatchEntry other) =>
        (Facts.Velocity, other.Facts.Velocity) is not (Velocity own, Velocity theirs) ? null
        : own.Frame == theirs.Frame ? theirs
        : (Facts.Position ?? other.Facts.Position) is SkyPosition place ? theirs.In(own.Frame, place)
        : null;

    /// <summary>Whether both have measurements, whose medians lie within 2.5σ.</summary>
    public bool AgreesInModulus(MatchEntry other) =>
        (RoughModulus(), other.RoughModulus()) is ((double a, double aError), (double b, double bError))
        && Math.Abs(a - b) < 2.5 * double.Hypot(aError, bError);

    public void Join(MatchEntry other)
    {
        if (other.Group is var joining && joining != Group)
        {
            Group.AddRange(joining);
            joining.ForEach(entry => entry.Group = Group);
        }
    }

    /// <summary>HyperLEDA's second key is a position, and a PGC number is a name only with its prefix.</summary>
    private static IEnumerable<string> NamesIn(Galaxy galaxy, IReadOnlyList<string> columns) =>
        galaxy.Keys.Where((key, i) => columns[i] != "j2000" && !(galaxy.Pgc > 0 && GalaxyNames.IsNumber(key)));

    /// <summary>
    /// Catalogs' zero points differ by 0.1 mag or so, and a missing error is taken as Tully-Fisher's.
    /// </summary>
    private (double Modulus, double Error)? RoughModulus() =>
        Galaxy?.Measurements is [_, ..] rows
            ? (rows.Select(row => row.Modulus).Median(), Math.Max(rows.Select(row => row.Error ?? 0.4).Median(), 0.1))
            : null;
}
