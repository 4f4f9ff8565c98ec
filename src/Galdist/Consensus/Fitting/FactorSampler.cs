using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using static Galdist.Consensus.Fitting.LaneScales;

namespace Galdist.Consensus.Fitting;

/// <summary>Draws the true moduli and the shared errors, and from those the factors of the t's.</summary>
internal sealed class FactorSampler(ChainState state, TrueModuli moduli, RandomStream random)
{
    /// <summary>A factor takes five squared normals, which come by the vector, instead of a gamma variate.</summary>
    private const int PerFactor = 5;

    /// <summary>A cell takes a normal for its modulus, one for its error, two for its jump, and a factor.</summary>
    private const int PerCell = 4 + PerFactor;

    /// <summary>Fewer rows cannot hold a cell in one cluster for long.</summary>
    private const int LeastToJump = 4;

    private readonly float[] ofGalaxies = new float[Simd.RoundUp(state.Data.GalaxyCount, Simd.Granule)];
    private readonly Vector512<float>[] linkedModuli = state.ForCells();
    private readonly Vector512<float>[] normals = new Vector512<float>[
        Simd.RoundUp(PerCell * state.Layout.Batches.Length + PerFactor * state.Residuals.Length, 2)
    ];

    [MethodImpl(Simd.Kernel)]
    public void Draw()
    {
        NormalDraws.Fill(ofGalaxies, (ulong)random.NextInt64());
        NormalDraws.Fill(FitLayout.Slots(normals), (ulong)random.NextInt64());
        moduli.Draw(ofGalaxies, linkedModuli);
        foreach (Batch batch in state.Layout.Batches)
        {
            Draw(batch, normals.AsSpan(PerCell * batch.Number + PerFactor * batch.Start));
            state.Refresh(batch);
        }
    }

    /// <summary>Given its error, a t's factor is χ²₅ / (4 + error² / scale²).</summary>
    [MethodImpl(Simd.Inline)]
    private static Vector512<float> Factor(
        Vector512<float> error,
        Vector512<float> variance,
        ReadOnlySpan<Vector512<float>> z
    ) =>
        (z[4] * z[4] + z[3] * z[3] + z[2] * z[2] + z[1] * z[1] + z[0] * z[0])
        * variance
        / (4 * variance + error * error);

    /// <summary>The ratio of a t's densities after and before a move, to the power 2/5.</summary>
    [MethodImpl(Simd.Inline)]
    private static Vector512<float> Ratio(Vector512<float> now, Vector512<float> then, Vector512<float> variance) =>
        (4 * variance + now * now) / (4 * variance + then * then);

    [MethodImpl(Simd.Kernel)]
    private void Draw(Batch batch, ReadOnlySpan<Vector512<float>> z)
    {
        int cells = batch.Number;
        ref readonly LaneScales scales = ref state.Scales[batch.Family];
        Vector512<float> weight = state.Weights[cells],
            mean = state.Means[cells],
            alone = mean + z[0] / Vector512.Sqrt(state.Precisions[cells]),
            modulus = IfPositive(batch.Linked, linkedModuli[cells], alone),
            shared = scales.Shared(batch.Typical2),
            variance = shared / (weight * shared + state.CellFactors[cells]),
            error = weight * (mean - modulus) * variance + z[1] * Vector512.Sqrt(variance),
            common = modulus + error;
        if (batch.Rows[0] >= LeastToJump)
        {
            // With no other family to hold it, the true modulus goes along, and the shared error stays.
            Vector512<float> jump = Jump(batch, common, error, z[2] * z[2] + z[3] * z[3]);
            common += jump;
            error += jump * batch.Linked;
        }

        state.CellFactors[cells] = Factor(error, shared, z[4..]);
        common = batch.ToRows(common);
        z = z[PerCell..];
        for (int row = batch.Start; row < batch.End; row++, z = z[PerFactor..])
        {
            Vector512<float> errors2 = state.Layout.Errors2[row];
            state.RowFactors[row] = IfRow(errors2, Factor(state.Residuals[row] - common, scales.Own().Of(errors2), z), default);
        }
    }

    /// <summary>
    /// Where a cell's rows form two clusters, the factors hold its common value in one of them for thousands of sweeps.
    /// This proposes to move it by the gap between two rows, with the factors integrated out, and returns the move.
    /// A draw of χ²₂ decides, as it is −2 ln of a uniform one.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private Vector512<float> Jump(Batch batch, Vector512<float> common, Vector512<float> error, Vector512<float> chi2)
    {
        ref readonly LaneScales scales = ref state.Scales[batch.Family];
        Vector512<float> jump = Gaps(batch),
            from = batch.ToRows(common),
            by = batch.ToRows(jump);
        LongProduct ratio = LongProduct.One;
        ratio.Times(Ratio(error, error + jump * batch.Linked, scales.Shared(batch.Typical2)));
        for (int row = batch.Start; row < batch.End; row++)
        {
            Vector512<float> errors2 = state.Layout.Errors2[row],
                own = state.Residuals[row] - from;
            ratio.Times(IfRow(errors2, Ratio(own, own - by, scales.Own().Of(errors2)), Vector512<float>.One));
        }

        return IfPositive(chi2 + 5 * batch.ToCells(ratio.Logs()), jump, default);
    }

    /// <summary>For each cell, the gap between two of its rows at random.</summary>
    [MethodImpl(Simd.Kernel)]
    private Vector512<float> Gaps(Batch batch)
    {
        Span<float> residuals = FitLayout.Slots(state.Residuals),
            gaps = stackalloc float[Batch.Lanes];
        gaps.Clear();
        for (int lane = 0; lane < batch.Cells.Length; lane++)
        {
            int rows = batch.Rows[lane];
            gaps[lane] =
                residuals[batch.RowSlot(lane, random.Next(rows))] - residuals[batch.RowSlot(lane, random.Next(rows))];
        }

        return Vector512.Create<float>(gaps);
    }
}
