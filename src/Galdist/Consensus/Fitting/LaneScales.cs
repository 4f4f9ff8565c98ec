using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>The formulas of <see cref="Scales"/>, for a register of squared errors at a time.</summary>
/// <param name="squares">The squares of a family's scales, in the order of <see cref="Scale"/>.</param>
[method: MethodImpl(Simd.Inline)]
internal readonly struct LaneScales<TLanes>(ReadOnlySpan<float> squares)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly TLanes s02 = TLanes.All((float)Scales.Floor2 + squares[(int)Scale.S0]),
        s2 = TLanes.All((float)Scales.Floor2 + squares[(int)Scale.S]),
        k2 = TLanes.All(squares[(int)Scale.K]),
        tau02 = TLanes.All(squares[(int)Scale.Tau0]),
        rho2 = TLanes.All(squares[(int)Scale.Rho]),
        tau2 = TLanes.All(squares[(int)Scale.Tau]);

    /// <summary>The squared scale of the shared error in one register of cells, with the depth of a group.</summary>
    [MethodImpl(Simd.Inline)]
    public TLanes Shared(FitLayout layout, int cells)
    {
        TLanes typical2 = Simd.As<TLanes>(layout.Typical2)[cells];
        return TLanes.IfLess(default, typical2, TLanes.MultiplyAdd(typical2, rho2, tau2), tau02)
            + Simd.As<TLanes>(layout.Depth2)[cells];
    }

    /// <summary>The squared scale of each row's own error, and 1 in a slot without a row.</summary>
    [MethodImpl(Simd.Inline)]
    public TLanes Own(TLanes errors2) =>
        TLanes.IfLess(
            default,
            errors2,
            TLanes.MultiplyAdd(errors2, k2, s2),
            TLanes.IfLess(errors2, default, TLanes.All(1), s02)
        );
}
