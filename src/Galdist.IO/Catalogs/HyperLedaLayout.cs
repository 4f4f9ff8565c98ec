using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// HyperLEDA's table a007: one row a measurement. The modulus is the recalibrated "modc"; the published one, its error
/// and its flags are inside the cell "modulus", as in "24.96 0.07   p".
/// </summary>
internal sealed class HyperLedaLayout : CatalogLayout
{
    public static readonly string[] Headers = ["objname", "j2000", "modulus", "modc", "method", "bibref"];

    private readonly int name,
        position,
        published,
        corrected,
        method,
        reference;

    public HyperLedaLayout(TableReader table, CatalogReadOptions options)
        : base(table, options, new FactReader(table, options))
    {
        (name, published, corrected) = (Require("objname"), Require("modulus"), Require("modc"));
        (position, method, reference) = (table.Find("j2000"), table.Find("method"), table.Find("bibref"));
    }

    public override CatalogSource Source =>
        new("HyperLEDA")
        {
            Credit = "HyperLEDA (Makarov et al. 2014).",
            Columns = Mapping(name, corrected, published, method, reference, flag: published, Table.Find("distance")),
        };

    protected override string[] KeyColumns => position < 0 ? ["objname"] : ["objname", "j2000"];

    public static bool Matches(TableReader table) =>
        table.Find("objname") >= 0 && table.Find("modc") >= 0 && table.Find("modulus") >= 0;

    protected override void ReadRow()
    {
        Table.CheckCellCount();
        (double? original, double? error) = ReadPublished();
        MeasurementFlags flags = ReadFlags();
        if (flags.HasFlag(MeasurementFlags.Rejected) && Options.DropExcluded)
        {
            Builder.Omit(Omission.Excluded, name);
            Builder.KeepFacts(name, position);
            return;
        }

        if (Table.Number(corrected) is not (double modulus and not 0))
        {
            Builder.Omit(Omission.Empty, name);
            Builder.KeepFacts(name, position);
            return;
        }

        Measurement measurement = ToMeasurement(corrected, modulus, published, error) with
        {
            Method = Label(method),
            Reference = Label(reference),
            Flags = flags,
            PublishedModulus = ToPublished(published, original),
        };
        Builder.Select(name, position);
        Builder.Add(measurement);
    }

    private (double? Modulus, double? Error) ReadPublished()
    {
        ReadOnlySpan<char> numbers = Table[published].Trim("!:pc>< ");
        int gap = numbers.IndexOf(' ');
        return gap < 0
            ? (Table.Number(published, numbers), null)
            : (Table.Number(published, numbers[..gap]), Table.Number(published, numbers[gap..].TrimStart()));
    }

    private MeasurementFlags ReadFlags()
    {
        MeasurementFlags flags = MeasurementFlags.None;
        foreach (char letter in Table[published])
        {
            flags |= letter switch
            {
                '!' => MeasurementFlags.Rejected,
                ':' => MeasurementFlags.Uncertain,
                'p' => MeasurementFlags.Preliminary,
                'c' => MeasurementFlags.Compilation,
                '>' or '<' => MeasurementFlags.Limit,
                _ => MeasurementFlags.None,
            };
        }

        return flags;
    }
}
