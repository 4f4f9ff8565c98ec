namespace Galdist.Mcmc;

// Rows are stored step by step; this part copies them out by column.
public sealed partial class Chain
{
    internal double[] FlatPositions()
    {
        int width = WalkerCount * ParameterNames.Count;
        double[] values = new double[Length * width];
        for (int row = 0; row < Length; row++)
        {
            Row(row)[..width].CopyTo(values.AsSpan(row * width));
        }

        return values;
    }

    /// <summary>A column's values; if it wraps around, within half a period of their centre.</summary>
    internal double[] Unwrapped(int column)
    {
        double[] values = GC.AllocateUninitializedArray<double>(Length * WalkerCount);
        Unwrap(column, values);
        return values;
    }

    /// <inheritdoc cref="Unwrapped"/>
    internal void Unwrap(int column, Span<double> values)
    {
        CopyColumn(column, .., values);
        if (History.Periods.FirstOrDefault(one => IndexOf(one.Parameter) == column) is Period period)
        {
            double centre = period.Centre(values[(values.Length / 2)..]);
            foreach (ref double value in values)
            {
                value = period.Near(centre, value);
            }
        }
    }

    /// <summary>Each walker's unwrapped path.</summary>
    internal double[][] Traces(string parameter)
    {
        double[] values = Unwrapped(IndexOf(parameter));
        double[][] traces = [.. Enumerable.Range(0, WalkerCount).Select(_ => new double[Length])];
        for (int row = 0, at = 0; row < Length; row++)
        {
            foreach (double[] trace in traces)
            {
                trace[row] = values[at++];
            }
        }

        return traces;
    }

    /// <summary>A parameter of some walkers, row by row. The column after the last is the log density.</summary>
    private double[] Column(int column, Range walkers)
    {
        double[] values = GC.AllocateUninitializedArray<double>(
            Length * walkers.GetOffsetAndLength(WalkerCount).Length
        );
        CopyColumn(column, walkers, values);
        return values;
    }

    private void CopyColumn(int column, Range walkers, Span<double> values)
    {
        (int first, int count) = walkers.GetOffsetAndLength(WalkerCount);
        int columns = ParameterNames.Count;
        (int start, int step) =
            column < columns ? (first * columns + column, columns) : (WalkerCount * columns + first, 1);
        for (int row = 0, at = 0; row < Length; row++)
        {
            ReadOnlySpan<double> source = Row(row);
            for (int walker = 0; walker < count; walker++)
            {
                values[at++] = source[start + walker * step];
            }
        }
    }
}
