using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist;

/// <summary>What is known of a galaxy apart from its measurements. Immutable.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record GalaxyFacts
{
    /// <summary>Nothing is known.</summary>
    public static GalaxyFacts None { get; } = new();

    /// <summary>
    /// The names that it goes by. A galaxy of a catalog goes by its keys too, which need not be repeated here.
    /// </summary>
    public IReadOnlyList<string> Names
    {
        get;
        init =>
            field = value is []
                ? Array.Empty<string>()
                : ValueList.Of(value.Where(name => !string.IsNullOrWhiteSpace(name)).Distinct());
    } = Array.Empty<string>();

    /// <summary>Its number in the Principal Galaxies Catalogue, from 1 on.</summary>
    public int? Pgc
    {
        get;
        init => field = value is int number ? Argument.InRange(number, 1, int.MaxValue, nameof(Pgc)) : null;
    }

    /// <summary>Where it lies on the sky.</summary>
    public SkyPosition? Position { get; init; }

    /// <summary>Its redshift, in the frame that its catalog gave.</summary>
    public Velocity? Velocity { get; init; }

    /// <summary>The true distance in Mpc of a simulated galaxy; null for a real one.</summary>
    public double? TrueDistanceMpc
    {
        get;
        init => field = value is double distance ? Argument.Positive(distance, nameof(TrueDistanceMpc)) : null;
    }

    /// <summary>cz in km/s in the CMB's frame. A velocity in any other frame needs a position to give it.</summary>
    public double? CmbVelocity =>
        Position is SkyPosition place ? Velocity?.In(VelocityFrame.Cmb, place).KmPerSecond
        : Velocity?.Frame == VelocityFrame.Cmb ? Velocity?.KmPerSecond
        : null;

    /// <summary>The names, the position and the velocity, as far as they are known.</summary>
    public override string ToString() =>
        string.Join(", ", ((object?[])[.. AllNames, Position, Velocity]).OfType<object>()) is [_, ..] known
            ? known
            : "nothing known";

    /// <summary>The names, and the PGC number as one.</summary>
    internal IEnumerable<string> AllNames =>
        Pgc is int number && !Names.Any(name => GalaxyNames.PgcIn(name) == number)
            ? [.. Names, Invariant($"PGC{number}")]
            : Names;

    /// <summary>These facts, and another source's where these have none.</summary>
    internal GalaxyFacts Or(GalaxyFacts other) =>
        ReferenceEquals(other, None) ? this
        : ReferenceEquals(this, None) ? other
        : new()
        {
            Names = [.. Names, .. other.Names],
            Pgc = Pgc ?? other.Pgc,
            Position = Position ?? other.Position,
            Velocity = Velocity ?? other.Velocity,
            TrueDistanceMpc = TrueDistanceMpc ?? other.TrueDistanceMpc,
        };
}
