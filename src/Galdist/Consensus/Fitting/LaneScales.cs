using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>A family's <see cref="Scales"/>, indexed by <see cref="Scale"/>, for sixteen squared errors at a time.</summary>
[InlineArray(Scales.Count)]
internal struct LaneScales
{
    private const float Floor2 = (float)Scales.Floor2;

    private float first;

    /// <inheritdoc cref="Scales.Shared"/>
    [MethodImpl(Simd.Inline)]
    public readonly Vector512<float> Shared(Vector512<float> typical2) =>
        IfPositive(typical2, Vector512.MultiplyAddEstimate(typical2, All(Scale.Rho), All(Scale.Tau)), All(Scale.Tau0));

    /// <summary>The rows' part, to keep in registers through a loop.</summary>
    [MethodImpl(Simd.Inline)]
    public readonly OwnErrors Own() => new(All(Scale.K), All(Scale.S, Floor2), All(Scale.S0, Floor2));

    [MethodImpl(Simd.Inline)]
    public static Vector512<float> IfPositive(Vector512<float> test, Vector512<float> then, Vector512<float> otherwise) =>
        Vector512.ConditionalSelect(Vector512.GreaterThan(test, Vector512<float>.Zero), then, otherwise);

    /// <summary>Tells the slots that have a row by their <see cref="FitLayout.Errors2"/>.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vector512<float> IfRow(Vector512<float> errors2, Vector512<float> then, Vector512<float> otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThan(errors2, Vector512<float>.Zero), otherwise, then);

    [MethodImpl(Simd.Inline)]
    private readonly Vector512<float> All(Scale scale) => Vector512.Create(this[(int)scale]);

    [MethodImpl(Simd.Inline)]
    private readonly Vector512<float> All(Scale scale, float plus) => Vector512.Create(this[(int)scale] + plus);

    public readonly struct OwnErrors(Vector512<float> k2, Vector512<float> quoted, Vector512<float> unquoted)
    {
        /// <summary>The squared scale of each row's own error, and 1 in a slot without a row.</summary>
        [MethodImpl(Simd.Inline)]
        public Vector512<float> Of(Vector512<float> errors2) =>
            IfPositive(errors2, Vector512.MultiplyAddEstimate(errors2, k2, quoted), IfRow(errors2, unquoted, Vector512<float>.One));
    }
}
