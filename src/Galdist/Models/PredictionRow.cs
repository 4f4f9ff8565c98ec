namespace Galdist.Models;

/// <summary>The predicted errors of one galaxy.</summary>
public sealed record PredictionRow
{
    /// <summary>The galaxy's values in <see cref="PredictionTable.KeyColumns"/>.</summary>
    public required IReadOnlyList<string> Keys { get; init; }

    /// <summary>The galaxy's name: its first key.</summary>
    public string Name => Keys[0];

    /// <inheritdoc cref="Estimation.ErrorRow.Facts"/>
    public GalaxyFacts Facts { get; init; } = GalaxyFacts.None;

    /// <summary>The distance in Mpc: the median of the distances of the measurements that have no error.</summary>
    public required double D { get; init; }

    /// <summary>The predicted H; null if no model of H was given.</summary>
    public ErrorPrediction? H { get; init; }

    /// <summary>The predicted M; null if no model of M was given.</summary>
    public ErrorPrediction? M { get; init; }

    /// <summary>Whether two rows have the same keys and values.</summary>
    public bool Equals(PredictionRow? other) =>
        other is not null && Keys.SequenceEqual(other.Keys) && (D, H, M).Equals((other.D, other.H, other.M));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, D, H, M);

    /// <summary>The name, the distance and the predictions.</summary>
    public override string ToString() =>
        Invariant($"{Name}: D = {D:G4} Mpc{(H is null ? "" : $", H = {H}")}{(M is null ? "" : $", M = {M}")}");
}
