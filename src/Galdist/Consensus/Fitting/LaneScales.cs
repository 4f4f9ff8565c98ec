using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>A family's <see cref="Scales"/>, for sixteen squared errors at a time.</summary>
internal readonly record struct LaneScales(float Tau2, float Rho2, float Tau02, float K2, float S2, float S02)
{
    private const float Floor2 = (float)Scales.Floor2;

    /// <inheritdoc cref="Scales.Shared"/>
    [MethodImpl(Simd.Inline)]
    public Vector512<float> Shared(Vector512<float> typical2) =>
        IfPositive(typical2, Vector512.Create(Tau2) + typical2 * Rho2, Vector512.Create(Tau02));

    /// <summary>The squared scale of each row's own error, and 1 in a slot without a row.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector512<float> Own(Vector512<float> errors2) =>
        IfPositive(
            errors2,
            Vector512.Create(Floor2 + S2) + errors2 * K2,
            IfRow(errors2, Vector512.Create(Floor2 + S02), Vector512<float>.One)
        );

    [MethodImpl(Simd.Inline)]
    public static Vector512<float> IfPositive(Vector512<float> test, Vector512<float> then, Vector512<float> otherwise) =>
        Vector512.ConditionalSelect(Vector512.GreaterThan(test, Vector512<float>.Zero), then, otherwise);

    /// <summary>Tells the slots that have a row by their <see cref="FitLayout.Errors2"/>.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vector512<float> IfRow(Vector512<float> errors2, Vector512<float> then, Vector512<float> otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThan(errors2, Vector512<float>.Zero), otherwise, then);
}
