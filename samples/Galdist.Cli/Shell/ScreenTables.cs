using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.Cli.Shell;

/// <summary>
/// Results as aligned, rounded tables that fit 80 columns. Files and pipes get every column and digit.
/// </summary>
internal static class ScreenTables
{
    private const int NameWidth = 24;

    public static string Of(ConsensusTable table)
    {
        Func<string, string> shorten = Shortener(table.Rows.Select(row => row.Name));
        return Text.Table([
                ["galaxy", "used", "modulus", "error", "D (Mpc)", "16% to 84%", "flags"],
                .. table.Rows.Select(row => Row(shorten(row.Name), row.MeasurementCount, row.Distance, row.Flags)),
            ]) + Key(table.Rows.Aggregate(ConsensusFlags.None, (all, row) => all | row.Flags));
    }

    public static string Of(FlowTable table)
    {
        Func<string, string> shorten = Shortener(table.Rows.Select(row => row.Name));
        return Text.Table([
                ["galaxy", "group", "modulus", "error", "D (Mpc)", "16% to 84%", "flags"],
                .. table.Rows.Select(row => Row(shorten(row.Name), row.Group, row.Distance, row.Flags)),
            ]) + Key(table.Rows.Aggregate(FlowFlags.None, (all, row) => all | row.Flags));
    }

    /// <summary>Columns that the user chose, however wide they are.</summary>
    public static string Of(OutputTable table)
    {
        PrintedColumn[] columns = PrintedColumn.Of(table, words => words, number => number, PrintedColumn.Plain);
        IEnumerable<string> lines = Enumerable.Range(0, table.RowCount).Select(row => Line(one => one.Cells[row]));
        return string.Join('\n', [Line(one => one.Header), .. lines, .. table.Footnotes.Select(Terminal.Wrapped)]);

        string Line(Func<PrintedColumn, string> cell) => string.Join("  ", columns.Select(cell)).TrimEnd();
    }

    public static string Of(RedshiftCheckResult result) =>
        Text.Table([
            ["predictor", "km/s", "tests", "in 1σ", "in 2σ", "log density", "miss (mag)"],
            .. result
                .Overall.Concat(result.ByVelocity)
                .Select(row =>
                    new[]
                    {
                        $"{row.Predictor}",
                        (row.MinVelocity, row.MaxVelocity) switch
                        {
                            (null, null) => "all",
                            (null, var most) => Invariant($"< {most:F0}"),
                            (var least, null) => Invariant($"> {least:F0}"),
                            var (least, most) => Invariant($"{least:F0} to {most:F0}"),
                        },
                        Invariant($"{row.TestCount:N0}"),
                        Text.Percent(row.WithinOneSigma),
                        Text.Percent(row.WithinTwoSigma),
                        Invariant($"{row.LogDensity:F2}"),
                        Invariant($"{row.MedianMiss:F2}"),
                    }
                ),
        ]);

    public static string Of(ScanResult scan) =>
        Text.Table([
            ["N >", "galaxies", .. scan.Rows[0].Fit.Model.Priors.Select(prior => prior.Name), "p", "verdict"],
            .. scan.Rows.Select(row =>
                (string[])
                    [
                        Invariant($"{row.Fit.MinMeasurements - 1}"),
                        Invariant($"{row.Fit.GalaxyCount:N0}"),
                        .. row.Fit.Summary.Parameters.Select(parameter => Invariant($"{parameter.Mean:F3}")),
                        row.Check.PValue is double p ? Invariant($"{p:F3}") : "-",
                        row == scan.Chosen ? "chosen" : row.Check.Verdict.ToString().ToLowerInvariant(),
                    ]
            ),
        ]);

    public static string Of(IReadOnlyList<ModelScore> scores) =>
        Text.Table([
            ["model", "log density", "gain (nats)", "within 68%"],
            .. scores.Select(score =>
                new[]
                {
                    $"{score.Model}",
                    Invariant($"{score.LogDensity:F1}"),
                    Invariant($"{score.Gain:F1} ± {score.GainError:F1}"),
                    Text.Percent(score.Coverage.Value),
                }
            ),
        ]);

    public static string Of(CoverageResult result) =>
        Text.Table([
            ["error", "of", "galaxies", "within 1σ", "within 2σ"],
            .. result.ByMeasurements.Select(row =>
                new[]
                {
                    IntervalName.Of(row.Kind),
                    row.Range,
                    Invariant($"{row.OneSigma.Total:N0}"),
                    Text.Percent(row.OneSigma.Value),
                    Text.Percent(row.TwoSigma.Value),
                }
            ),
        ]);

    public static string Of(HoldoutResult result) =>
        Text.Table([
            ["the consensus, for", "tests", "within 1σ", "within 2σ", "log density"],
            .. result
                .ByMeasurements.Concat(result.ByFamily)
                .Where(row => row.Kind is null)
                .Select(row =>
                    new[]
                    {
                        Cut(row.Family ?? Text.Range(row.MinMeasurements, row.MaxMeasurements)),
                        Invariant($"{row.TestCount:N0}"),
                        Text.Percent(row.WithinOneSigma),
                        Text.Percent(row.WithinTwoSigma),
                        Invariant($"{row.LogDensity:F2}"),
                    }
                ),
        ]);

    /// <summary>Names that would be cut to the same text stay whole, even if the table is then too wide.</summary>
    private static Func<string, string> Shortener(IEnumerable<string> names)
    {
        ILookup<string, string> whole = names.Distinct().ToLookup(Cut);
        return name => whole[Cut(name)].Count() > 1 ? name : Cut(name);
    }

    private static string Key(Enum flags) =>
        string.Concat(FlagText.Of(flags).Select(flag => $"\n{Mark(flag)}: {flag.Meaning}"));

    private static string[] Row(string name, int? number, ConsensusDistance? distance, Enum flags) =>
        [
            name,
            number is null ? "-" : Invariant($"{number}"),
            .. distance is ConsensusDistance one
                ? (string[])
                    [
                        Invariant($"{one.Modulus:F2}"),
                        Invariant($"{one.Error:F2}"),
                        Mpc(one.D),
                        $"{Mpc(one.D16)} to {Mpc(one.D84)}",
                    ]
                : ["-", "-", "-", "-"],
            string.Concat(FlagText.Of(flags).Select(Mark)),
        ];

    private static char Mark(FlagText flag) =>
        flag.Flag switch
        {
            ConsensusFlags.SingleFamily => 's',
            ConsensusFlags.NoDistance or FlowFlags.NoDistance => 'x',
            FlowFlags.NoRedshift => 'm',
            _ => flag.Word[0],
        };

    /// <summary>Three digits, with any trailing zeros.</summary>
    private static string Mpc(double distance) => Text.Rounded(distance, Math.Min(distance, 100));

    /// <summary>From the middle, since names that are made of coordinates differ at their ends.</summary>
    private static string Cut(string name) =>
        name.Length <= NameWidth ? name : $"{name[..7]}…{name[^(NameWidth - 8)..]}";
}
