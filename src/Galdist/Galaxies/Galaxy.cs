namespace Galdist;

/// <summary>A galaxy and all of its distance measurements, with or without errors. Immutable.</summary>
public sealed class Galaxy
{
    private readonly string[]? keys;
    private readonly Measurement[] measurements;
    private readonly GalaxyFacts facts = GalaxyFacts.None;

    /// <summary>Creates a galaxy that is known by one name.</summary>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    public Galaxy(string name, IEnumerable<Measurement> measurements)
        : this(name, null, (measurements ?? throw new ArgumentNullException(nameof(measurements))).ToArray()) { }

    /// <summary>Creates a galaxy with a value for each of its catalog's key columns. The first is its name.</summary>
    /// <exception cref="ArgumentException">There is no key, or the first is blank.</exception>
    public Galaxy(IReadOnlyList<string> keys, IEnumerable<Measurement> measurements)
        : this(keys is [string name, ..] ? name : "", measurements) => this.keys = keys.Count > 1 ? [.. keys] : null;

    /// <summary>Keeps the arrays that it is given, which must not change. One name needs no keys.</summary>
    internal Galaxy(string name, string[]? keys, Measurement[] measurements)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Name, this.keys, this.measurements) = (name, keys, measurements);
        foreach (ref readonly Measurement measurement in Rows)
        {
            MeasurementCount += measurement.HasError ? 1 : 0;
        }
    }

    /// <summary>The name that identifies the galaxy in its catalog.</summary>
    public string Name { get; }

    /// <summary>The galaxy's values in <see cref="Catalog.KeyColumns"/>, starting with its name.</summary>
    public IReadOnlyList<string> Keys => keys ?? [Name];

    /// <summary>Every measurement, including those without an error.</summary>
    public IReadOnlyList<Measurement> Measurements => measurements;

    /// <summary>N, the number of measurements that have an error.</summary>
    public int MeasurementCount { get; }

    /// <summary>
    /// Its other names, its position and its velocity. Set it before any property that is part of it.
    /// </summary>
    public GalaxyFacts Facts
    {
        get => facts;
        init => facts = value ?? throw new ArgumentNullException(nameof(Facts));
    }

    /// <inheritdoc cref="GalaxyFacts.TrueDistanceMpc"/>
    public double? TrueDistanceMpc
    {
        get => facts.TrueDistanceMpc;
        init => facts = facts with { TrueDistanceMpc = value };
    }

    /// <summary>Where it lies on the sky, if its catalog says.</summary>
    public SkyPosition? Position
    {
        get => facts.Position;
        init => facts = facts with { Position = value };
    }

    /// <summary>Its number in the Principal Galaxies Catalogue, if it was given or its name holds one.</summary>
    public int? Pgc
    {
        get => facts.Pgc ?? GalaxyNames.PgcIn(Name);
        init => facts = facts with { Pgc = value };
    }

    /// <summary><see cref="Measurements"/>, for a loop over a whole catalog.</summary>
    internal ReadOnlySpan<Measurement> Rows => measurements;

    internal int KeyCount => keys?.Length ?? 1;

    /// <summary>The distribution of the galaxy's distance.</summary>
    /// <exception cref="InvalidOperationException">No measurement has an error.</exception>
    public MeasurementMixture ToMixture() =>
        MeasurementCount > 0
            ? new MeasurementMixture(measurements)
            : throw new InvalidOperationException(
                Invariant($"None of the {measurements.Length} measurements of {Name} has an error.")
            );

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name} (N = {MeasurementCount})");

    /// <summary>One galaxy, under the first one's keys, with the measurements and the facts of all.</summary>
    internal static Galaxy Joined(Galaxy[] same) =>
        same is [Galaxy only]
            ? only
            : new(same[0].Keys, same.SelectMany(galaxy => galaxy.measurements))
            {
                Facts = same.Select(galaxy => galaxy.facts).Aggregate((known, more) => known.Or(more)),
            };

    internal Galaxy Where(Predicate<Measurement> keep) =>
        new(Name, keys, Array.FindAll(measurements, keep)) { Facts = facts };

    internal Galaxy With(IEnumerable<Measurement> others) => new(Name, keys, [.. others]) { Facts = facts };

    internal Galaxy With(GalaxyFacts others) => new(Name, keys, measurements) { Facts = others };

    internal Galaxy WithNameOnly() =>
        keys is null ? this : new(Name, measurements) { Facts = facts with { Names = [.. keys[1..], .. facts.Names] } };
}
