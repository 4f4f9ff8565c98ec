using Galdist.Estimation;

namespace Galdist.Models;

/// <summary>The distances and errors that a model is fitted to or checked against, all positive and finite.</summary>
internal sealed record TrainingSet(double[] Distances, double[] Errors)
{
    public int Count => Distances.Length;

    public static TrainingSet Of(ErrorTable table, ErrorKind kind)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (kind is not (ErrorKind.H or ErrorKind.M))
        {
            throw new ArgumentOutOfRangeException(nameof(kind), kind, $"Error models are for H or M, not {kind}.");
        }

        Refuse(
            row => row.Source is ErrorSource.Predicted or ErrorSource.PredictedOutOfRange,
            "have an error that a model predicted"
        );
        Refuse(row => row.ErrorOf(kind) is null, $"have no {kind}");
        Refuse(
            row => !IsUsable(row.D) || !IsUsable(row.ErrorOf(kind)!.Value),
            $"have a D or {kind} that is not positive and finite"
        );
        return new TrainingSet(
            [.. table.Rows.Select(row => row.D)],
            [.. table.Rows.Select(row => row.ErrorOf(kind)!.Value)]
        );

        static bool IsUsable(double value) => value > 0 && double.IsFinite(value);

        void Refuse(Func<ErrorRow, bool> isBad, string problem)
        {
            if (table.Rows.FirstOrDefault(isBad) is ErrorRow first)
            {
                throw new UnsuitableDataException(
                    Invariant($"{table.Rows.Count(isBad):N0} of the {table.Rows.Count:N0} ")
                        + Invariant($"galaxies {problem}. The first is {first}."),
                    nameof(table)
                );
            }
        }
    }
}
