using Galdist.Consensus;
using Galdist.Support;

namespace Galdist.Cli.Commands;

/// <summary>What one galaxy's distance rests on, as a table with its key.</summary>
internal static class ShareText
{
    public static IEnumerable<string> Of(ShownGalaxy shown)
    {
        if (shown.Inputs is [])
        {
            return [];
        }

        bool isRecalibrated = shown.Inputs.Any(one => one.Row?.Measurement.PublishedModulus is not null);
        return
        [
            "",
            Line("share", "year", "published", "catalog", "corrected", "error", "method, reference"),
            .. shown.Inputs.Select(one => RowLine(one.Row, one.Share)),
            "",
            "share: how far the answer moves when that input does; the shares sum to 100%.",
            .. isRecalibrated
                ? ["published: the paper's own modulus, where the catalog has recalibrated it."]
                : (string[])[],
            "corrected: the catalog's modulus, less its method's and its paper's offsets.",
            .. shown.CatalogYear is null ? (string[])[] : [Age(shown)],
        ];

        string RowLine(ConsensusMeasurement? row, double? share)
        {
            string percent = share is null ? "-" : Text.Share(share.Value);
            if (row is not { Measurement: var m })
            {
                ConsensusDistance alone = shown.Best!.Redshift!.Distance;
                return Line(percent, "-", "-", "-", Cell(alone.Modulus), Cell(alone.Error), "redshift");
            }

            return Line(
                percent,
                Invariant($"{(object?)m.Year ?? "-"}"),
                Cell(m.PublishedModulus),
                Cell(m.Modulus),
                Cell(share is null ? null : row.CorrectedModulus),
                Cell(m.Error),
                GalaxyText.Origin(m) + Marks(row)
            );
        }

        string Line(string share, string year, string published, string listed, string used, string error, string of) =>
            $"{share,6} {year,4} {(isRecalibrated ? $"{published,9} " : "")}{listed,7} {used,9} {error,5}  {of}";
    }

    /// <summary>Not in square brackets, by which scripts count the marks of the list by modulus.</summary>
    private static string Marks(ConsensusMeasurement row) =>
        GalaxyText.Marks(row).ToArray() is [_, ..] some ? $" ({string.Join(", ", some)})" : "";

    private static string Cell(double? magnitudes) => Invariant($"{(object?)magnitudes ?? "-":F3}");

    private static string Age(ShownGalaxy shown) =>
        Invariant($"newest measurement: {(object?)shown.NewestYear ?? "none dated"} of those that count here, ")
        + Invariant($"{shown.CatalogYear} in the catalog.");
}
