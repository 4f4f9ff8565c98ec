namespace Galdist.Checks;

/// <summary>How far a data set lies from its expected values.</summary>
/// <param name="data">The observed or the simulated data.</param>
/// <param name="expected">The expected value of each datum.</param>
public delegate double Discrepancy(ReadOnlySpan<double> data, ReadOnlySpan<double> expected);

/// <summary>The usual discrepancies.</summary>
public static class Discrepancies
{
    /// <summary>Σ(√x − √e)², the paper's. It needs values that are not negative.</summary>
    public static double FreemanTukey(ReadOnlySpan<double> data, ReadOnlySpan<double> expected)
    {
        double sum = 0;
        for (int i = 0; i < data.Length; i++)
        {
            double difference = Math.Sqrt(data[i]) - Math.Sqrt(expected[i]);
            sum += difference * difference;
        }

        return sum;
    }

    /// <summary>Pearson's Σ(x − e)² / e. It needs positive expected values.</summary>
    public static double ChiSquared(ReadOnlySpan<double> data, ReadOnlySpan<double> expected)
    {
        double sum = 0;
        for (int i = 0; i < data.Length; i++)
        {
            double difference = data[i] - expected[i];
            sum += expected[i] > 0 ? difference * difference / expected[i] : double.NaN;
        }

        return sum;
    }
}
