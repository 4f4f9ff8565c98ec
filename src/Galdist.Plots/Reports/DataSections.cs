using Galdist.Analysis;
using Galdist.Estimation;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Plots.Reports;

/// <summary>The sections of a report on what was read, what was estimated, and how.</summary>
internal static class DataSections
{
    public static void Input(this HtmlPage page, AnalysisResult result, int minMeasurements)
    {
        page.Section("What was read");
        ErrorTable table = result.Errors;
        if (result.Catalog is not Catalog catalog)
        {
            page.Paragraph(
                $"Input: {table.Source.Name}, {Text.Galaxies(table.Rows.Count)}. Its distances and errors "
                    + $"are used as they stand. "
                    + "N counts a galaxy's measurements that have an error."
            );
            return;
        }

        page.Paragraph(
            $"Input: {catalog.Source.Name}, {Text.Galaxies(catalog.Galaxies.Count)}. "
                + (catalog.Source.Rows is RowCounts rows ? $"{rows}." : "")
        );
        page.Paragraph(
            "N counts a galaxy's measurements that have an error. "
                + $"H, M, P and Q need {Text.Range(minMeasurements)}, "
                + $"which holds for {Text.Galaxies(table.Rows.Count)}."
        );
        page.Table(
            ["method", "measurements", "without an error"],
            from measurement in catalog.Galaxies.SelectMany(galaxy => galaxy.Measurements)
            group measurement by measurement.Method ?? "not named" into method
            orderby method.Count() descending
            select new[]
            {
                method.Key,
                Invariant($"{method.Count():N0}"),
                Invariant($"{method.Count(item => !item.HasError):N0}"),
            },
            "Measurements by method"
        );
    }

    public static void Errors(this HtmlPage page, ErrorTable table)
    {
        page.Section("H, M, P and Q");
        if (table.Rows.Count == 0)
        {
            page.Note("No galaxy has enough measurements with an error, so there is nothing to compare.");
            return;
        }

        page.Paragraph(
            "H and M measure the spread of a galaxy's measurements, "
                + "quoted errors included. P is the error of their weighted mean, "
                + "which trusts the quoted errors and so shrinks as N grows; Q adds their scatter."
        );
        int split = table.Rows.Count(row => row.MeasurementCount > 5) >= 20 ? 6 : 3;
        ErrorKind[] kinds = Enum.GetValues<ErrorKind>();
        page.Table(
            ["median error / distance", .. kinds.Select(kind => kind.ToString()), "galaxies"],
            from row in table.Rows
            group row by row.MeasurementCount >= split into part
            orderby part.Key
            select (string[])
                [
                    part.Key ? Text.Range(split) : Invariant($"N ≤ {split - 1}"),
                    .. kinds.Select(kind => MedianShare(part, kind)),
                    Invariant($"{part.Count():N0}"),
                ]
        );
        page.TryFigure(
            () => table.PlotErrors(split),
            "Each galaxy's four errors against its distance. Lines are fits in log-log, with 95% confidence bands."
        );
        page.TryFigure(() => table.PlotRelativeErrors(), "The same as shares of the distance, with running medians.");
    }

    public static void Example(this HtmlPage page, AnalysisResult result)
    {
        ErrorRow? row = result
            .Errors.Rows.Where(row => row.MeasurementCount > 1)
            .MinBy(row => Math.Abs(row.MeasurementCount - 8));
        if (result.Catalog is null || row is null)
        {
            return;
        }

        var estimate = new DistanceEstimate
        {
            MeasurementCount = row.MeasurementCount,
            D = row.D,
            Dmin = row.Dmin!.Value,
            Dmax = row.Dmax!.Value,
            H = row.H!.Value,
            M = row.M!.Value,
            P = row.P!.Value,
            Q = row.Q!.Value,
            Dw = row.Dw!.Value,
        };
        page.Figure(
            result.Catalog.Galaxies.First(galaxy => galaxy.Keys.SequenceEqual(row.Keys)).PlotMixture(estimate),
            $"One galaxy, {row.Name}. Each curve is a normal as wide "
                + "as one of the errors: compare it with the grey mixture."
        );
    }

    private static string MedianShare(IEnumerable<ErrorRow> rows, ErrorKind kind) =>
        rows.Select(row => row.ErrorOf(kind) / row.D).Median() is var share && double.IsFinite(share)
            ? Invariant($"{100 * share:F1}%")
            : "–";
}
