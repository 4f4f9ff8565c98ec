using System.Text.Json.Serialization;

namespace Galdist.Consensus;

/// <summary>The zero point of one method in one publication.</summary>
/// <param name="Method">The method, as the catalog spells it; null if it names none.</param>
/// <param name="Reference">The publication; null for the rows that name none.</param>
/// <param name="GalaxyCount">Its galaxies: 10 or more.</param>
/// <param name="Offset">
/// How much larger its moduli are than its family's mean, in magnitudes. Estimates subtract it.
/// </param>
public sealed record SourceCalibration(
    string? Method,
    string? Reference,
    [property: JsonRequired] int GalaxyCount,
    [property: JsonRequired] Uncertain Offset
)
{
    /// <summary>The catalog that it is from, if catalogs were merged.</summary>
    public string? Catalog { get; init; }

    /// <summary>
    /// How much larger its moduli are than those of its family's median source, in magnitudes. This is the offset to
    /// quote, since one bad publication does not drag the median as it does the mean.
    /// </summary>
    public Uncertain OffsetFromMedian { get; init; } = Offset;

    /// <summary>Whether <see cref="OffsetFromMedian"/> is more than three standard deviations from zero.</summary>
    public bool IsOffset => Math.Abs(OffsetFromMedian.Mean) > 3 * OffsetFromMedian.StdDev;

    internal string Title => TitleOf(Method, Reference, Catalog);

    /// <summary>The method, the reference and the offset from the median source.</summary>
    public override string ToString() => $"{Title}: {OffsetFromMedian} mag";

    internal static string TitleOf(string? method, string? reference, string? catalog) =>
        $"{method ?? "(no method)"}, {reference ?? "(no reference)"}" + (catalog is null ? "" : $" in {catalog}");

    internal SourceKey KeyIn(MethodFamilies methods) => new(methods.Label(Method).Key, Reference ?? "", Catalog ?? "");
}
