using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;
using static Galdist.Plots.Reports.Wording;

namespace Galdist.Plots.Reports;

/// <summary>The sections of a report on the consensus: the distances, and what they rest on.</summary>
internal static class ConsensusSections
{
    private const int MostInTension = 500,
        MostUnfolded = 15;

    public static void Distances(this HtmlPage page, DistanceData data, ConsensusTable table, FlowTable? best)
    {
        page.Section("Distances");
        page.Paragraph(
            "The modulus and the distance are the medians of a galaxy's posterior, with its 1σ range. "
                + "Averages, limits and indirect distances do not count as measurements, and nor does a copy: a row "
                + "with the same modulus and family of methods as another. "
                + "Choose a heading to sort, and a galaxy to see its posterior and the papers that it rests on."
        );
        if (data.ListedCount < data.Count)
        {
            page.Note(
                Invariant($"To keep this file small, the table and its CSV hold {data.ListedCount:N0} of the ")
                    + $"{Text.Galaxies(data.Count)}: those in tension, then the most measured. "
                    + $"The command galdist {(best is null ? "consensus" : "distances")} writes them all."
            );
        }

        if (data.DetailedCount < data.ListedCount)
        {
            page.Note(
                $"Measurements and posteriors are included for {Text.Galaxies(data.DetailedCount)}: "
                    + "those in tension, then the most measured. The command galdist show gives any other."
            );
        }

        page.DistanceTable(data.Json);
        Enum[] flags =
            best is null ? [.. table.Rows.Select(row => row.Flags)] : [.. best.Rows.Select(row => row.Flags)];
        page.Table(
            ["flag", "galaxies", "meaning"],
            from item in FlagText.Of(best is null ? ~ConsensusFlags.None : ~FlowFlags.None)
            select new[] { item.Word, Invariant($"{flags.Count(row => row.HasFlag(item.Flag)):N0}"), item.Meaning },
            "What the flags mean"
        );
    }

    public static void Families(this HtmlPage page, ConsensusModel model)
    {
        page.Section("Real errors and zero points");
        page.Paragraph(
            "A family is a group of methods that share their errors. Its real error is that of one measurement which "
                + "quotes the family's median error, and is blank where the data do not constrain it. Its zero point "
                + "is how much too large its moduli are. Shared galaxies are those that another family measures too. "
                + "Errors and zero points are in magnitudes."
        );
        string[] header =
        [
            "family",
            "real error",
            "zero point",
            "quoted error",
            "real error if none is quoted",
            "shared galaxies",
        ];
        if (model.IsBuiltIn)
        {
            page.Note("These values were not fitted to this catalog. They are built in, and come from HyperLEDA.");
            page.Table(header, model.Families.Select(Cells), "The built-in values");
            return;
        }

        foreach (
            IGrouping<bool, FamilyCalibration> part in model
                .Families.GroupBy(family => family.IsConstrained)
                .OrderByDescending(part => part.Key)
        )
        {
            page.Table(
                header,
                part.Select(Cells),
                part.Key ? null : $"{Count(part.Count(), "family", "families")} whose real error was not measured"
            );
        }

        page.TryFigure(model.PlotMethods, "Each family's zero point, and its real error against the quoted one.");
    }

    public static void Offsets(this HtmlPage page, ConsensusModel model)
    {
        page.Section("Offset publications");
        SourceCalibration[] offset = [.. model.Sources.Where(source => source.IsOffset)];
        page.Paragraph(
            model.Sources.Count == 0
                ? "No publication's offset from its family was fitted."
                : "A publication is offset if its moduli by one method lie over 3σ from those of its family's "
                    + "median publication. "
                    + Invariant($"That holds for {offset.Length:N0} of the {model.Sources.Count:N0} pairs of ")
                    + "publication and method that were fitted. The distances correct for every fitted offset."
        );
        page.List(
            ["publication", "offset from the median (mag)", "method", "galaxies"],
            [
                .. offset.Select(source =>
                    new[]
                    {
                        (source.Reference ?? "not named") + (source.Catalog is null ? "" : $" in {source.Catalog}"),
                        source.OffsetFromMedian.ToString(),
                        source.Method ?? "not named",
                        Invariant($"{source.GalaxyCount:N0}"),
                    }
                ),
            ]
        );
    }

    public static void Tension(this HtmlPage page, ConsensusTable table)
    {
        page.Section("Galaxies in tension");
        ConsensusRow[] rows =
        [
            .. table.Rows.Where(row => row.IsInTension).OrderByDescending(row => row.MeasurementCount),
        ];
        page.Paragraph(
            rows.Length == 0
                ? "No galaxy has the flag disagree, two-peaks or outlier."
                : $"{Count(rows.Length, "galaxy has", "galaxies have")} the flag disagree, two-peaks or outlier. "
                    + (rows.Length > MostInTension ? Invariant($"The {MostInTension} most measured are here. ") : "")
                    + "Search the distances for a name or a flag to see the measurements."
        );
        page.List(
            ["galaxy", "flags", "modulus (mag)", "measurements", "families"],
            [
                .. rows.Take(MostInTension)
                    .Select(row =>
                        new[]
                        {
                            row.Name,
                            FlagText.Words(row.Flags),
                            row.Distance?.ModulusText ?? Blank,
                            Invariant($"{row.MeasurementCount:N0}"),
                            Invariant($"{row.FamilyCount:N0}"),
                        }
                    ),
            ]
        );
    }

    public static void Holdout(this HtmlPage page, AnalysisResult result)
    {
        page.Section("Held-out test");
        if (result.Holdout is not HoldoutResult holdout)
        {
            page.Paragraph("The test could not be run, for the reason that the summary gives.");
            return;
        }

        page.Paragraph(
            "Each test hides one family of a galaxy's measurements, and predicts it from the others. An honest error "
                + "holds 68% within 1σ and 95% within 2σ, and leaves 0.3% beyond 3σ. A higher log density is better."
        );
        page.Paragraph(
            "The other error bars are for comparison. H and M measure the spread of a galaxy's N measurements, and the "
                + "mixture is the average of their distributions. P is the error of their weighted mean. Q adds their "
                + "scatter to P, and random effects fits an excess scatter."
        );
        string[] columns = ["within 1σ", "within 2σ", "beyond 3σ", "log density", "tests"];
        page.Table(["error", .. columns], holdout.Overall.Select(row => Scores(IntervalName.Of(row.Kind), row)));
        page.Table(
            ["hidden family", .. columns],
            holdout.ByFamily.Where(row => row.Kind is null).Select(row => Scores(row.Family ?? Blank, row)),
            "The consensus, by hidden family"
        );
        page.Figure(
            holdout.PlotHoldout(),
            "The shares within 1σ and 2σ. A point below its line marks errors that are too small."
        );
    }

    private static string[] Cells(FamilyCalibration family) =>
        [
            family.Name,
            family.RealError?.ToString() ?? Blank,
            family.ZeroPoint.ToString(),
            family.QuotedError is double quoted ? Invariant($"{quoted:F3}") : Blank,
            family.RealErrorUnquoted?.ToString() ?? Blank,
            Invariant($"{family.SharedGalaxyCount:N0}"),
        ];

    private static string[] Scores(string label, HoldoutRow row) =>
        [
            label,
            Text.Percent(row.WithinOneSigma),
            Text.Percent(row.WithinTwoSigma),
            Invariant($"{100 * row.BeyondThreeSigma:F1}%"),
            Invariant($"{row.LogDensity:F2}"),
            Invariant($"{row.TestCount:N0}"),
        ];

    /// <summary>A table whose tail is folded, so that a long one does not bury the next section.</summary>
    private static void List(this HtmlPage page, string[] header, string[][] rows)
    {
        if (rows.Length > 0)
        {
            page.Table(header, rows.Take(MostUnfolded));
        }

        if (rows.Length > MostUnfolded)
        {
            page.Table(header, rows.Skip(MostUnfolded), Invariant($"{rows.Length - MostUnfolded:N0} more"));
        }
    }
}
