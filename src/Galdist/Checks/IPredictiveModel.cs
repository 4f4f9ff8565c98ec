namespace Galdist.Checks;

/// <summary>A fitted model of any kind, as a <see cref="PosteriorPredictiveCheck"/> needs to see it.</summary>
public interface IPredictiveModel
{
    /// <summary>The data that the model is checked against.</summary>
    IReadOnlyList<double> Observed { get; }

    /// <summary>The number of posterior draws. They should be nearly independent.</summary>
    int DrawCount { get; }

    /// <summary>Writes the expected value of each datum under one posterior draw.</summary>
    void GetExpected(int draw, Span<double> expected);

    /// <summary>Simulates a data set under the same draw.</summary>
    /// <param name="draw">The draw's index, below <see cref="DrawCount"/>.</param>
    /// <param name="expected">What <see cref="GetExpected"/> gave for it.</param>
    /// <param name="random">The only source of randomness that keeps a check reproducible.</param>
    /// <param name="simulated">Receives the data set.</param>
    /// <returns>False to discard the set as impossible, as when an error comes out negative.</returns>
    bool TrySimulate(int draw, ReadOnlySpan<double> expected, Random random, Span<double> simulated);
}
