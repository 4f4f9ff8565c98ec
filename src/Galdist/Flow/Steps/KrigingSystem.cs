using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Numerics;

namespace Galdist.Flow.Steps;

/// <summary>The equations of one kriging, and room to solve them. Not thread-safe.</summary>
internal sealed class KrigingSystem
{
    private const int Size = Kriging.Neighbours;

    private readonly KrigingPoints chosen = new(Size);

    /// <summary>
    /// The upper half of the covariances A, by rows; then c, those with the target; then y, the values.
    /// </summary>
    private readonly float[] matrix = new float[(Size + 2) * Size];

    private static int Lanes => Vector<float>.Count;

    /// <summary>cᵀA⁻¹y and cᵀA⁻¹c: the mean at the target, and the variance that the points explain.</summary>
    [MethodImpl(Simd.Kernel)]
    public (float Mean, float Explained) Solve(KrigingPoints points, ReadOnlySpan<int> slots, KrigingPoint target)
    {
        int count = slots.Length,
            perRow = Size / Lanes,
            used = (count + Lanes - 1) / Lanes;
        for (int i = 0; i < count; i++)
        {
            chosen.Set(i, points[slots[i]], points.Values[slots[i]], points.Totals[slots[i]]);
        }

        Span<float> a = matrix;
        Span<Vector<float>> rows = MemoryMarshal.Cast<float, Vector<float>>(a),
            c = rows.Slice(Size * perRow, perRow),
            y = rows.Slice((Size + 1) * perRow, perRow);
        for (int v = 0; v < used; v++)
        {
            (c[v], y[v]) = (chosen.Covariances(v * Lanes, in target), new(chosen.Values, v * Lanes));
        }

        // Gaussian elimination, a row at a time: each loses its part along every earlier one.
        Span<float> inverses = stackalloc float[Size],
            factors = stackalloc float[Size];
        (float mean, float explained) = (0, 0);
        for (int i = 0; i < count; i++)
        {
            KrigingPoint point = chosen[i];
            float pivot = chosen.Totals[i];
            for (int k = 0; k < i; k++)
            {
                factors[k] = a[k * Size + i] * inverses[k];
                pivot -= factors[k] * a[k * Size + i];
            }

            inverses[i] = 1 / pivot;
            (float ci, float yi) = (a[Size * Size + i], a[(Size + 1) * Size + i]);
            (mean, explained) = (mean + ci * yi * inverses[i], explained + ci * ci * inverses[i]);
            for (int v = i / Lanes; v < used; v++)
            {
                Vector<float> row = chosen.Covariances(v * Lanes, in point);
                for (int k = 0; k < i; k++)
                {
                    row -= rows[k * perRow + v] * factors[k];
                }

                rows[i * perRow + v] = row;
                (c[v], y[v]) = (c[v] - row * (ci * inverses[i]), y[v] - row * (yi * inverses[i]));
            }
        }

        return (mean, explained);
    }
}
