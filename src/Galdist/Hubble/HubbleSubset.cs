using Galdist.Consensus;
using Galdist.Support;

namespace Galdist.Hubble;

/// <summary>What the redshifts say of one family or one source, from its own measurements alone.</summary>
public sealed record HubbleSubset
{
    internal HubbleSubset() { }

    /// <summary>The family, or the source's method and reference.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its galaxies in the range.</summary>
    public int GalaxyCount { get; internal init; }

    /// <inheritdoc cref="HubbleResult.HubbleConstant"/>
    public Uncertain HubbleConstant { get; internal init; }

    /// <inheritdoc cref="HubbleResult.ZeroPointError"/>
    public double ZeroPointError { get; internal init; }

    /// <summary>
    /// How much larger its corrected moduli are, in mag, than the redshifts predict with the H0 of the galaxies that it
    /// does not measure. Null if there are under 10 of those.
    /// </summary>
    public Uncertain? Offset { get; internal init; }

    /// <summary>The share of its galaxies within 1σ of the flow's prediction; 0.68 for honest errors.</summary>
    public double WithinOneSigma { get; internal init; }

    /// <summary>The share within 2σ; 0.95 for honest errors.</summary>
    public double WithinTwoSigma { get; internal init; }

    /// <summary>Whether the offset is over 0.1 mag, and beyond chance for the number of subsets tested.</summary>
    public bool IsOffset { get; internal init; }

    /// <summary>Whether under 60% lie within 1σ or under 90% within 2σ, and that is beyond chance.</summary>
    public bool CoversTooFew { get; internal init; }

    /// <summary>The offset of the published moduli, less <see cref="Offset"/>.</summary>
    internal double Corrected { get; init; }

    internal bool Fails => IsOffset || CoversTooFew;

    internal string Faults =>
        string.Join(
            ", and ",
            ((string?[])[IsOffset ? Shift : null, CoversTooFew ? Coverage : null]).OfType<string>()
        );

    private string Shift =>
        $"it reads {Offset?.ToString(2)} mag from the others"
        + (
            Math.Abs(Corrected) < 0.01
                ? ""
                : Invariant($" after the consensus's corrections ({Offset?.Mean + Corrected:F2} as published)")
        );

    private string Coverage =>
        $"its errors hold {Text.Percent(WithinOneSigma)} at 1σ and {Text.Percent(WithinTwoSigma)} at 2σ";

    /// <summary>The name, H0 and any fault.</summary>
    public override string ToString() => $"{Name}: H0 = {HubbleConstant.ToString(1)}" + (Fails ? $"; {Faults}" : "");

    internal static string[] Header(string kind) =>
        [kind, "galaxies", "H0", "zero point", "offset (mag)", "in 1σ", "in 2σ", "test"];

    internal string[] Cells() =>
        [
            Name,
            Invariant($"{GalaxyCount:N0}"),
            HubbleConstant.ToString(1),
            Invariant($"± {ZeroPointError:F1}"),
            Offset?.ToString(2) ?? "-",
            Text.Percent(WithinOneSigma),
            Text.Percent(WithinTwoSigma),
            Fails ? "fails" : Offset is null ? "offset untested" : "passes",
        ];
}
