using System.Runtime.CompilerServices;
using Galdist.Numerics;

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

    private readonly float[] linkedModuli = state.Layout.ForCells(),
        gaps = new float[Batch.Lanes];
    private readonly float[] normals = new float[
        Simd.RoundUp(
            PerCell * state.Means.Length + PerFactor * state.Residuals.Length + state.Data.GalaxyCount,
            Simd.Granule
        )
    ];

    public void Draw()
    {
        NormalDraws.Fill(normals, (ulong)random.NextInt64());
        moduli.Draw(normals.AsSpan(^state.Data.GalaxyCount..), linkedModuli);
        Simd.Run<Kernel, float, ValueTuple>(new(this));
        state.Refresh(state.Layout.Batches);
    }

    /// <summary>4·scale² + error², whose power −5/2 is a t's density.</summary>
    [MethodImpl(Simd.Inline)]
    private static TLanes Spread<TLanes>(TLanes error, TLanes variance)
        where TLanes : unmanaged, ILanes<TLanes, float> => TLanes.MultiplyAdd(error, error, TLanes.All(4) * variance);

    /// <summary>Given its error, a t's factor is χ²₅ / (4 + error² / scale²).</summary>
    [MethodImpl(Simd.Inline)]
    private static TLanes Factor<TLanes>(TLanes error, TLanes variance, ReadOnlySpan<TLanes> z)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        (z[4] * z[4] + z[3] * z[3] + z[2] * z[2] + z[1] * z[1] + z[0] * z[0]) * variance / Spread(error, variance);

    [MethodImpl(Simd.Kernel)]
    private void Draw<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        FitLayout layout = state.Layout;
        Span<TLanes> errors2 = Simd.As<TLanes>(layout.Errors2),
            residuals = Simd.As<TLanes>(state.Residuals),
            rowFactors = Simd.As<TLanes>(state.RowFactors),
            cellFactors = Simd.As<TLanes>(state.CellFactors),
            z = Simd.As<TLanes>(normals);
        foreach (Batch batch in layout.Batches)
        {
            int cells = batch.Number;
            var scales = new LaneScales<TLanes>(state.Squares[batch.Family]);
            TLanes weight = Simd.As<TLanes>(state.Weights)[cells],
                mean = Simd.As<TLanes>(state.Means)[cells],
                linked = Simd.As<TLanes>(layout.Linked)[cells],
                alone = mean + z[0] / TLanes.Sqrt(Simd.As<TLanes>(state.Precisions)[cells]),
                modulus = TLanes.IfLess(default, linked, Simd.As<TLanes>(linkedModuli)[cells], alone),
                shared = scales.Shared(Simd.As<TLanes>(layout.Typical2)[cells]),
                variance = shared / (weight * shared + cellFactors[cells]),
                error = weight * (mean - modulus) * variance + z[1] * TLanes.Sqrt(variance),
                common = modulus + error;
            if (batch.Rows[0] >= LeastToJump)
            {
                // With no other family to hold it, the true modulus goes along, and the shared error stays.
                TLanes jump = Jump(batch, common, error, z[2] * z[2] + z[3] * z[3]);
                common += jump;
                error += jump * linked;
            }

            cellFactors[cells] = Factor<TLanes>(error, shared, z[4..]);
            common = batch.ToRows(common, Simd.As<TLanes>(layout.Empty)[cells]);
            z = z[PerCell..];
            for (int row = batch.Start; row < batch.End; row++, z = z[PerFactor..])
            {
                TLanes factor = Factor<TLanes>(residuals[row] - common, scales.Own(errors2[row]), z);
                rowFactors[row] = TLanes.IfLess(errors2[row], default, default, factor);
            }
        }
    }

    /// <summary>
    /// Where a cell's rows form two clusters, the factors hold its common value in one of them for thousands of sweeps.
    /// This proposes to move it by the gap between two rows, with the factors integrated out, and returns the move.
    /// A draw of χ²₂ decides, as it is −2 ln of a uniform one.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private TLanes Jump<TLanes>(Batch batch, TLanes common, TLanes error, TLanes chiSquared)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        DrawGaps(batch);
        FitLayout layout = state.Layout;
        var scales = new LaneScales<TLanes>(state.Squares[batch.Family]);
        ReadOnlySpan<TLanes> errors2 = Simd.As<TLanes>(layout.Errors2),
            residuals = Simd.As<TLanes>(state.Residuals);
        TLanes jump = Simd.As<TLanes>(gaps)[0],
            empty = Simd.As<TLanes>(layout.Empty)[batch.Number],
            shared = scales.Shared(Simd.As<TLanes>(layout.Typical2)[batch.Number]),
            from = batch.ToRows(common, empty),
            by = batch.ToRows(jump, empty);
        LongProduct<TLanes> before = LongProduct<TLanes>.One,
            after = LongProduct<TLanes>.One;
        before.Times(Spread(error, shared));
        after.Times(Spread(error + jump * Simd.As<TLanes>(layout.Linked)[batch.Number], shared));
        for (int row = batch.Start; row < batch.End; row++)
        {
            TLanes own = residuals[row] - from,
                variance = scales.Own(errors2[row]);
            before.Times(Spread(own, variance));
            after.Times(Spread(own - TLanes.IfLess(errors2[row], default, default, by), variance));
        }

        return TLanes.IfLess(TLanes.All(5) * batch.ToCells(after.LogOver(before), empty), chiSquared, jump, default);
    }

    /// <summary>For each cell, the gap between two of its rows at random.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DrawGaps(Batch batch)
    {
        float[] residuals = state.Residuals;
        for (int lane = 0; lane < batch.Rows.Length; lane++)
        {
            int rows = batch.Rows[lane];
            gaps[lane] =
                residuals[batch.RowSlot(lane, random.Next(rows))] - residuals[batch.RowSlot(lane, random.Next(rows))];
        }
    }

    private readonly struct Kernel(FactorSampler owner) : IKernel<float, ValueTuple>
    {
        [MethodImpl(Simd.Inline)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            owner.Draw<TLanes>();
            return default;
        }
    }
}
