using System.Text.Json.Serialization;

namespace Galdist;

/// <summary>
/// Which column of a catalog's file was read as what. Columns have the names that the file gives them.
/// </summary>
/// <param name="Name">
/// The column that names the galaxy, or the keyword that does in a table of one galaxy. Empty where nothing does.
/// </param>
/// <param name="Measurements">The columns of each measurement that a row can hold.</param>
/// <param name="Unused">The columns that look like moduli or distances, but were not read.</param>
public sealed record ColumnMapping(
    [property: JsonRequired] string Name,
    [property: JsonRequired] IReadOnlyList<MeasurementColumns> Measurements,
    [property: JsonRequired] IReadOnlyList<string> Unused
)
{
    /// <summary>A phrase for each of the galaxy's facts that was read, such as: position "RA", "Dec".</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    /// <summary>Whether both read the same columns in the same way.</summary>
    public bool Equals(ColumnMapping? other) =>
        Name == other?.Name
        && Measurements.SequenceEqual(other.Measurements)
        && Facts.SequenceEqual(other.Facts)
        && Unused.SequenceEqual(other.Unused);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Measurements.Count);

    /// <summary>One line, such as: name "host"; "mu" ± "e_mu" in mag, method "n_mu"; not used: "Dist".</summary>
    public override string ToString() =>
        string.Join("; ", (object[])[Name.Length > 0 ? $"name \"{Name}\"" : "no names", .. Measurements, .. Facts])
        + (Unused.Count > 0 ? $"; not used: \"{string.Join("\", \"", Unused)}\"" : "");
}
