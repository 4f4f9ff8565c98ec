using System.Text.Json.Serialization;

namespace Galdist;

/// <summary>The columns that one measurement in a row of a catalog's file is read from.</summary>
/// <param name="Value">The column of the modulus or the distance.</param>
/// <param name="Unit">Its unit, such as "mag" or "Mpc".</param>
/// <param name="Errors">
/// The columns of its error: none, one, or its sides and its statistical and systematic parts.
/// </param>
public sealed record MeasurementColumns(
    [property: JsonRequired] string Value,
    [property: JsonRequired] string Unit,
    [property: JsonRequired] IReadOnlyList<string> Errors
)
{
    /// <summary>The unit of the errors, where it is not <see cref="Unit"/>.</summary>
    public string? ErrorUnit { get; init; }

    /// <summary>The column that names the method, or null.</summary>
    public string? Method { get; init; }

    /// <summary>The method of the rows that name none, as "TRGB" is of "mu_TRGB"; or null.</summary>
    public string? ImpliedMethod { get; init; }

    /// <summary>The column that names the publication, or null.</summary>
    public string? Reference { get; init; }

    /// <summary>The column that marks a limit or a rejected value, or null.</summary>
    public string? Flag { get; init; }

    /// <summary>The column of the year of publication, or null.</summary>
    public string? Year { get; init; }

    /// <summary>Whether both read the same columns in the same way.</summary>
    public bool Equals(MeasurementColumns? other) => ToString() == other?.ToString();

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Unit);

    /// <summary>Such as: "mu_TRGB" ± "sigma_TRGB" in mag as TRGB, reference "ref".</summary>
    public override string ToString() =>
        $"\"{Value}\"{(ErrorUnit is null ? "" : $" in {Unit}")}"
        + (Errors.Count > 0 ? $" ± \"{string.Join("\" and \"", Errors)}\"" : "")
        + $" in {ErrorUnit ?? Unit}{(ImpliedMethod is null ? "" : $" as {ImpliedMethod}")}"
        + Part("method", Method)
        + Part("reference", Reference)
        + Part("flag", Flag)
        + Part("year", Year);

    private static string Part(string role, string? column) => column is null ? "" : $", {role} \"{column}\"";
}
