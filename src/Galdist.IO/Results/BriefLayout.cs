using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO.Results;

/// <summary>The columns of a <see cref="BriefTable"/>. In print, errors join their values.</summary>
internal static class BriefLayout
{
    public static OutputColumn[] ForPrint(BriefRow[] rows)
    {
        string[] key = [.. rows.SelectMany(row => row.References).Distinct()];
        var numbers = key.Index().ToDictionary(one => one.Item, one => one.Index + 1);
        FlagText[] doubts = [.. rows.SelectMany(Doubts).Distinct()];
        OutputColumn[] all = ForData(rows);
        return
        [
            Named("name") with { Heading = "Galaxy" },
            Named("mu") with
            {
                Heading = "μ",
                Sides = row => rows[row].Distance is { } known ? (known.Error, known.Error) : null,
            },
            Named("D") with
            {
                Sides = row => rows[row].Distance is { } known ? (known.D - known.D16, known.D84 - known.D) : null,
            },
            Named("methods") with
            {
                Heading = "Methods",
                Width = 115,
                Footnote =
                    "Errors span the 16th to 84th percentiles. The methods and the references are those that carry "
                    + $"{Text.Percent(BriefRow.Carried)} of each result."
                    + (
                        rows.Any(row => row.Methods.Contains(BriefRow.Redshift))
                            ? " A redshift counts with the galaxy's group and the local flow."
                            : ""
                    ),
            },
            Named("references") with
            {
                Heading = "References",
                Width = 65,
                Value = row => Runs(rows[row].References.Select(one => numbers[one])),
                Footnote = Text.Listed("References", key.Select(one => $"({numbers[one]}) {one}"), key.Length)
                    .SingleOrDefault(),
            },
            Named(DistanceColumns.Flags) with
            {
                Heading = "Flags",
                Width = 50,
                Footnote = Text.Listed("Flags", doubts.Select(flag => $"{flag.Word}, {flag.Meaning}"), doubts.Length)
                    .SingleOrDefault(),
            },
        ];

        OutputColumn Named(string name) => all.Single(column => column.Name == name);
    }

    public static OutputColumn[] ForData(BriefRow[] rows) =>
        [
            .. OutputTable.KeyColumns(["name"], row => [rows[row].Name]),
            .. DistanceColumns
                .ForDistances("The", row => rows[row].Distance)
                .Where(column => column.Name is "mu" or "e_mu" or "D" or "D16" or "D84"),
            List("methods", "Methods that carry the result", ", ", row => rows[row].Methods),
            List("references", "References that carry the result", "; ", row => rows[row].References),
            List(DistanceColumns.Flags, "Reasons to look", " ", row => Doubts(rows[row]).Select(flag => flag.Word)),
        ];

    /// <summary>Such as "1–4, 7, 8".</summary>
    private static string Runs(IEnumerable<int> numbers) =>
        string.Join(
            ", ",
            from one in numbers.Order().Index()
            group one.Item by one.Item - one.Index into run
            select run.Count() > 2 ? Invariant($"{run.First()}–{run.Last()}") : string.Join(", ", run)
        );

    /// <summary>All flags but those that the methods already tell.</summary>
    private static IEnumerable<FlagText> Doubts(BriefRow row) =>
        FlagText
            .Of(row.Flags)
            .Where(text =>
                text.Flag is not (FlowFlags.NoRedshift or FlowFlags.RedshiftOnly or ConsensusFlags.SingleFamily)
            );

    private static OutputColumn List(string name, string description, string gap, Func<int, IEnumerable<string>> at) =>
        new(name, CellType.Text, null, description, row => string.Join(gap, at(row)));
}
