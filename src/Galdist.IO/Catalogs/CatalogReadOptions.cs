namespace Galdist.IO.Catalogs;

/// <summary>
/// How to read a catalog. The defaults are the paper's, except that a repeated NED-D row counts once.
/// </summary>
public sealed record CatalogReadOptions
{
    /// <summary>
    /// The column that names the galaxy. Naming any column reads the file as a plain table, one row a measurement.
    /// </summary>
    public string? NameColumn { get; init; }

    /// <summary>The column of distance moduli in magnitudes.</summary>
    public string? ModulusColumn { get; init; }

    /// <summary>The column of the moduli's 1σ errors in magnitudes.</summary>
    public string? ErrorColumn { get; init; }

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

    internal bool NamesColumns => (NameColumn ?? ModulusColumn ?? ErrorColumn) is not null;

    internal bool SetsZeroPoint => (HubbleConstant ?? LmcModulus) is not null;

    private static double? InRange(double? value, (double Min, double Max) range, string name) =>
        value is null || (value >= range.Min && value <= range.Max)
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                Invariant($"{name} must be from {range.Min} to {range.Max}, but is {value}.")
            );
}
