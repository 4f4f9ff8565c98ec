using System.Text.Json.Serialization;
using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// How to read a catalog. The defaults are the paper's, except that a repeated NED-D row counts once.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CatalogReadOptions
{
    /// <summary>
    /// The column that names the galaxy. Naming any column or unit but the velocity's reads the file as a plain
    /// table.
    /// </summary>
    public string? NameColumn { get; init; }

    /// <summary>The line of a text, or the row of a sheet, that names the columns, from 1.</summary>
    public int? HeaderLine
    {
        get;
        init => field = (int?)InRange(value, (1, Limits.Rows), nameof(HeaderLine));
    }

    /// <summary>
    /// Names for all of the columns, in order and with any units, as in "D (Mpc)". They replace the file's own.
    /// </summary>
    public IReadOnlyList<string>? ColumnNames
    {
        get;
        init =>
            field =
                value is null || (value.Count > 0 && !value.Any(string.IsNullOrWhiteSpace))
                    ? value?.ToArray()
                    : throw new ArgumentException("Every column needs a name.", nameof(ColumnNames));
    }

    /// <summary>What separates the cells of a row; a space stands for runs of blanks. The file is plain text.</summary>
    public char? Separator
    {
        get;
        init =>
            field =
                value is char mark && (char.IsLetterOrDigit(mark) || mark is '"' or '.' or '#' or '\r' or '\n')
                    ? throw new ArgumentException($"'{mark}' cannot separate cells.", nameof(Separator))
                    : value;
    }

    /// <summary>The sheet, or one of several tables: its number, from 1 to 999, or its name.</summary>
    public string? Table { get; init; }

    /// <summary>The column of distance moduli in magnitudes.</summary>
    public string? ModulusColumn { get; init; }

    /// <summary>The column of distances, to read instead of moduli.</summary>
    public string? DistanceColumn { get; init; }

    /// <summary>The unit of the distances, if their column states none: "Mpc", "kpc" or "pc".</summary>
    public string? DistanceUnit
    {
        get;
        init =>
            field =
                value is null || Unit.Parse(value) is { IsDistance: true }
                    ? value
                    : throw NoUnit(value, "Mpc, kpc or pc", nameof(DistanceUnit));
    }

    /// <summary>The column of their 1σ errors.</summary>
    public string? ErrorColumn { get; init; }

    /// <summary>
    /// The unit of the errors, if their column states none: "mag", "dex", "Mpc", "kpc", "pc", "percent" or "fraction".
    /// By default it is that of the moduli or the distances.
    /// </summary>
    public string? ErrorUnit
    {
        get;
        init =>
            field =
                value is null || Unit.Parse(value) is not null
                    ? value
                    : throw NoUnit(value, "mag, dex, Mpc, kpc, pc, percent or fraction", nameof(ErrorUnit));
    }

    /// <summary>The column that names each measurement's method.</summary>
    public string? MethodColumn { get; init; }

    /// <summary>The method of every row that has none. A survey's file is still read as that survey.</summary>
    public string? AssumedMethod
    {
        get;
        init =>
            field =
                value is null || !Cells.IsMissing(value.Trim())
                    ? value?.Trim()
                    : throw new ArgumentException($"\"{value}\" is not the name of a method.", nameof(AssumedMethod));
    }

    /// <summary>The column of velocities cz, by default in km/s; or of redshifts, if it is named so.</summary>
    public string? VelocityColumn { get; init; }

    /// <summary>The frame of the velocities, whatever the file says of it.</summary>
    public VelocityFrame? VelocityFrame
    {
        get;
        init => field = value is { } frame ? new Velocity(0, frame).Frame : null;
    }

    /// <summary>Keeps NED-D rows that repeat another row of the same galaxy, as the paper's table does.</summary>
    public bool KeepRepeats { get; init; }

    /// <summary>Keeps NED-D rows that have a redshift, whose modulus is a luminosity distance.</summary>
    public bool KeepRedshiftRows { get; init; }

    /// <summary>Leaves out NED-D rows with an exclusion code, and HyperLEDA rows flagged "!" (rejected).</summary>
    public bool DropExcluded { get; init; }

    /// <summary>
    /// Skips rows that cannot be read, and lists each in <see cref="CatalogSource.Warnings"/>, instead of stopping.
    /// </summary>
    public bool SkipBadRows { get; init; }

    /// <summary>
    /// Brings NED-D rows that state a Hubble constant to this one, from 10 to 1,000 km/s/Mpc: μ + 5·log₁₀(H_row / H). A
    /// row that states none is left as published.
    /// </summary>
    public double? HubbleConstant
    {
        get;
        init => field = InRange(value, ZeroPoint.HubbleRange, nameof(HubbleConstant));
    }

    /// <summary>
    /// Brings NED-D rows that state an LMC modulus to this one, from 15 to 22 mag: μ + (LMC − LMC_row). A row that
    /// <see cref="HubbleConstant"/> has shifted is not shifted again.
    /// </summary>
    public double? LmcModulus
    {
        get;
        init => field = InRange(value, ZeroPoint.LmcRange, nameof(LmcModulus));
    }

    private string?[] NamedColumns => [NameColumn, ModulusColumn, DistanceColumn, ErrorColumn, MethodColumn];

    /// <summary>Whether a table with velocities and no column of distances is read, as unmeasured galaxies.</summary>
    internal bool MayLackDistances { get; init; }

    internal TableHints Hints => new(HeaderLine, ColumnNames, Separator, Table);

    internal bool NamesColumns => NamedColumns.Any(name => name is not null) || (DistanceUnit ?? ErrorUnit) is not null;

    internal bool SetsZeroPoint => (HubbleConstant ?? LmcModulus) is not null;

    internal bool Names(Column column) =>
        NamedColumns.Append(VelocityColumn).Any(name => name is not null && new Column(name).Key == column.Key);

    private static ArgumentException NoUnit(string value, string units, string name) =>
        new($"The unit must be {units}, but is \"{value}\".", name);

    private static double? InRange(double? value, (double Min, double Max) range, string name) =>
        value is null || (value >= range.Min && value <= range.Max)
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                Invariant($"{name} must be from {range.Min} to {range.Max}, but is {value}.")
            );
}
