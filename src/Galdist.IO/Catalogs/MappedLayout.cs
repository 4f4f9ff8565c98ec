using System.Text;
using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;
using Galdist.IO.Tables.Grids;

namespace Galdist.IO.Catalogs;

/// <summary>Reads any table whose rows mean just what a <see cref="TableMap"/> says.</summary>
internal sealed class MappedLayout(TableMap map, CatalogReadOptions options)
    : CatalogLayout(map.Header.Table, options, new FactReader(map.Header.Table, options, map))
{
    private readonly ValueAudit[] audits = Array.ConvertAll(map.Values, value => new ValueAudit(map, value, options));
    private readonly List<Measurement> row = [];
    private readonly StringBuilder nameAbove = new();
    private int spareNames,
        continued,
        onlyUnused;

    public override CatalogSource Source => map.Source with { Columns = map.Describe() };

    protected override string[] KeyColumns => map.KeyColumns;

    private int NameColumn => map.Name?.Index ?? -1;

    /// <summary>The column that names the current row.</summary>
    private int NamingColumn =>
        map.SpareName is { Index: int spare } && Cells.IsNoName(Table[NameColumn]) && !Cells.IsNoName(Table[spare])
            ? spare
            : NameColumn;

    /// <summary>Whether the row is of the galaxy above, by a ditto mark or by a blank in a printed table.</summary>
    private bool Continues =>
        Table[NamingColumn] is var name && (Cells.IsDitto(name) || (name.IsEmpty && Table is GridReader));

    protected override void ReadRow()
    {
        if (map.Name is not null && !Continues)
        {
            nameAbove.Clear();
            nameAbove.Append(Cells.IsNoName(Table[NamingColumn]) ? [] : Table.Key(NamingColumn, required: false));
        }

        Table.CheckCellCount();
        if (map.Name is not null && Table.SkipsSummary(map.Name.Index))
        {
            nameAbove.Clear();
            Builder.Omit(Omission.Excluded, NameColumn);
            return;
        }

        if (!Options.KeepRedshiftRows && Table.Number(map.Redshift?.Index ?? -1) is not null)
        {
            Builder.Omit(Omission.HasRedshift, NameColumn);
            return;
        }

        row.Clear();
        (int limits, int excluded) = (0, 0);
        for (int i = 0; i < map.Values.Length; i++)
        {
            ValueMap value = map.Values[i];
            ValueCell cell = ValueCell.Read(Table, value.Value.Index);

            // A value that is merged over several rows is one measurement.
            if (
                cell.Value is null
                || (cell.Value == 0 && value.Unit.Dimension != Dimension.LogLength)
                || Table.IsMergedDown(value.Value.Index)
            )
            {
                continue;
            }

            ReadOnlySpan<char> flag = value.Flag is null ? [] : Table[value.Flag.Index];
            bool isMark = value.Flag?.Role == Role.Limit;
            MeasurementFlags marks = cell.Flags | (isMark ? FlagWords.OfLimit(flag) : 0),
                flags = marks | (isMark || flag.IsEmpty ? 0 : FlagWords.Parse(flag));
            if ((marks & MeasurementFlags.Limit) != 0)
            {
                limits++;
            }
            else if (Options.DropExcluded && (flags & MeasurementFlags.Rejected) != 0)
            {
                excluded++;
            }
            else
            {
                row.Add(ReadMeasurement(value, cell, audits[i]) with { Flags = flags });
            }
        }

        if (row.Count > 0)
        {
            SelectGalaxy();
            foreach (Measurement measurement in row)
            {
                Builder.Add(measurement);
            }
        }
        else
        {
            Builder.KeepFacts(NamingColumn, map.SecondKey?.Index ?? -1);
        }

        if (row.Count + limits + excluded == 0)
        {
            Builder.Omit(Omission.Empty, NameColumn);
            onlyUnused += Array.Exists(map.Unused, other => ValueCell.Glance(Table[other.Index]) > 0) ? 1 : 0;
        }

        for (int i = 0; i < limits + excluded; i++)
        {
            Builder.Omit(i < limits ? Omission.Limit : Omission.Excluded, NameColumn);
        }
    }

    protected override void Finish()
    {
        Array.ForEach(audits, audit => audit.Finish());
        if (spareNames > 0)
        {
            map.Header.Warn(
                Invariant($"{map.Name!.Quoted} gives no name in {spareNames:N0} of the rows, ")
                    + $"so {map.SpareName!.Quoted} names them."
            );
        }

        if (continued > 0)
        {
            map.Header.Warn(Invariant($"{continued:N0} of the rows have no name, and took the one above."));
        }

        if (onlyUnused > 0)
        {
            map.Header.Warn(
                Invariant(
                    $"{onlyUnused:N0} of the rows have a value only in {Header.List(map.Unused)}, which was not read."
                )
            );
        }
    }

    private Measurement ReadMeasurement(ValueMap value, ValueCell cell, ValueAudit audit)
    {
        double modulus = value.Unit.ToModulus(cell.Value!.Value);
        if (!double.IsFinite(modulus))
        {
            throw Table.CellError(value.Value.Index, "is not a distance. Is it a sentinel for a missing value?");
        }

        if (value.Unit.IsDistance && Table.MayGroupThousands(value.Value.Index))
        {
            throw Table.CellError(
                value.Value.Index,
                "is ambiguous. Remove thousands separators, or use a decimal point."
            );
        }

        double? inCell = cell.Error is double quoted ? value.CellErrorUnit.ToMagnitudes(quoted, modulus) : null,
            error = ReadError(value, modulus, inCell);
        string? method = Label(value.Method?.Index ?? -1);
        method = value.MethodIsNote && MethodTable.Standard.FindWord(method ?? "") is null ? null : method;
        audit.Add(cell.Value.Value, modulus, error, method);
        int errorColumn =
            inCell is null && value.Errors is [ErrorPart first, ..] ? first.Column.Index : value.Value.Index;
        return ToMeasurement(value.Value.Index, modulus, errorColumn, error ?? value.AssumedError) with
        {
            Method = method ?? value.ImpliedMethod,
            Reference = Label(value.Reference?.Index ?? -1),
            Catalog = Label(map.Origin?.Index ?? -1),
            PublishedModulus = map.Published is { Index: int at } ? ToPublished(at, Table.Number(at)) : null,
            Year =
                map.Year is not null && ValueCell.Glance(Table[map.Year.Index]) is >= 1800 and < 2200 and double year
                    ? (int)year
                    : null,
        };
    }

    /// <summary>Averages the sides of each part of the error, and adds the parts in quadrature.</summary>
    private double? ReadError(ValueMap value, double modulus, double? inCell)
    {
        (double Sum, int Sides) main = default,
            systematic = default;
        foreach ((ColumnMeaning column, Unit ofColumn) in value.Errors)
        {
            Unit unit = Table[column.Index].EndsWith('%') ? Unit.Word("%")! : ofColumn;
            if (ValueCell.ReadError(Table, column.Index) is not double error)
            {
                continue;
            }

            // A lower side may be written with its sign; any other negative error is a sentinel.
            bool isSigned = column.Error?.Side == Side.Lower && error is not (-9.99 or -99 or -99.9 or -99.99 or -999);
            error = unit.ToMagnitudes(isSigned ? Math.Abs(error) : error, modulus);
            CheckError(column.Index, error, unit.IsDistance);
            if (
                column.Error?.Side == Side.Upper
                && unit.IsDistance
                && error > Unit.PerFraction
                && value.Errors.Length > 1
                && IsNearValue(value.Errors[1], value)
            )
            {
                throw Table.CellError(column.Index, "looks like the upper end of an interval, and not an error.");
            }

            ref (double Sum, int Sides) part = ref column.Error?.Budget == Budget.Systematic
                ? ref systematic
                : ref main;
            part = (part.Sum + error, part.Sides + 1);
        }

        double? inColumns = main.Sides > 0 ? main.Sum / main.Sides : null;
        if (inCell is not null && inColumns is not null && inCell != inColumns)
        {
            throw Table.CellError(
                value.Value.Index,
                $"gives an error, and column {value.Errors[0].Column.Quoted} gives another."
            );
        }

        return systematic.Sides > 0
            ? double.Hypot(inCell ?? inColumns ?? 0, systematic.Sum / systematic.Sides)
            : inCell ?? inColumns;
    }

    /// <summary>Whether a lower side is over half of its distance, as the lower end of an interval would be.</summary>
    private bool IsNearValue(ErrorPart lower, ValueMap value) =>
        ValueCell.Glance(Table[lower.Column.Index]) > ValueCell.Glance(Table[value.Value.Index]) / 2;

    private void SelectGalaxy()
    {
        double? truth = Table.Number(map.TrueDistance?.Index ?? -1);
        if (truth <= 0)
        {
            throw Table.CellError(map.TrueDistance!.Index, "is not a positive distance.");
        }

        if (map.Name is null)
        {
            Builder.Select(Table.Metadata[TableMap.Target].Trim());
            return;
        }

        if (Continues && nameAbove.Length > 0)
        {
            Builder.Select(nameAbove.ToString(), map.SecondKey?.Index ?? -1, truth);
            continued++;
            return;
        }

        int naming = NamingColumn;
        Builder.Select(naming, map.SecondKey?.Index ?? -1, truth);
        spareNames += naming == NameColumn ? 0 : 1;
    }
}
