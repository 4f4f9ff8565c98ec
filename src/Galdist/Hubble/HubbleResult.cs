using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.Hubble;

/// <summary>The outcome of a <see cref="HubbleFitter"/>. Immutable.</summary>
public sealed class HubbleResult
{
    internal HubbleResult() { }

    /// <summary>H0 in km/s/Mpc, with its statistical error, which allows for groups and for correlated flow.</summary>
    public Uncertain HubbleConstant { get; internal init; }

    /// <summary>The further error of H0, in km/s/Mpc, from the zero points of the families and the sources.</summary>
    public double ZeroPointError { get; internal init; }

    /// <summary>The bulk flow of the range; null if its galaxies cover too little of the sky to give one.</summary>
    public BulkFlow? BulkFlow { get; internal init; }

    /// <summary>Each family with at least 10 galaxies in the range, the largest first.</summary>
    public IReadOnlyList<HubbleSubset> Families { get; internal init; } = [];

    /// <summary>Each source with at least 20 galaxies in the range, the largest first.</summary>
    public IReadOnlyList<HubbleSubset> Sources { get; internal init; } = [];

    /// <summary>Every galaxy that has a position, a velocity and a consensus, in the catalog's order.</summary>
    public IReadOnlyList<HubbleRow> Rows { get; internal init; } = [];

    /// <summary>The H0 and Ωm that the rows assume.</summary>
    public Cosmology Cosmology { get; internal init; } = new();

    /// <summary>The limits of H0, any doubt about the frame, and the families and sources that fail.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal HubbleFitter Settings { get; init; } = new();

    internal Catalog Catalog { get; init; } = new([]);

    internal int GalaxyCount => Rows.Count(row => row.IsInRange);

    /// <summary>H0 with both errors, and what it rests on.</summary>
    public override string ToString() =>
        Invariant($"H0 = {HubbleConstant.ToString(1)} (statistical) ± {ZeroPointError:F1} (zero points) km/s/Mpc, ")
        + $"from {Text.Galaxies(GalaxyCount)} at {Settings.Range}.";
}
