using MathNet.Numerics.Statistics;

namespace Galdist.Consensus;

/// <summary>The measurements that count of one galaxy by one family, by rising modulus.</summary>
internal sealed class Cell(CountedRow[] rows)
{
    /// <summary>An error so many times the typical one says nothing of what the better rows share.</summary>
    public const double WeakRatio = 4;

    public CountedRow[] Rows { get; } = rows;

    public MethodLabel Label => Rows[0].Label;

    public static double MedianOrZero(IEnumerable<double> errors) =>
        errors.ToArray() is [_, ..] values ? ArrayStatistics.MedianInplace(values) : 0;

    /// <summary>ε̄: the quoted errors' mean weighted by 1/ε², without the weak ones; zero if none is quoted.</summary>
    public double TypicalError(double floor)
    {
        if (Rows is [CountedRow only])
        {
            return only.ErrorAbove(floor);
        }

        double[] errors = Array.ConvertAll(Rows, row => row.ErrorAbove(floor));
        Array.Sort(errors);
        (double sum, double weight) = (0, 0);
        foreach (double error in errors)
        {
            if (error > 0 && error * weight <= WeakRatio * sum)
            {
                (sum, weight) = (sum + 1 / error, weight + 1 / (error * error));
            }
        }

        return weight > 0 ? sum / weight : 0;
    }
}
