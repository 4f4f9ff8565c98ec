using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Watches the values of one column for signs that it is not what its name made it seem.</summary>
internal sealed class ValueAudit(TableMap map, ValueMap value, CatalogReadOptions options)
{
    private readonly SecondOpinion opinion = new(map, value);
    private readonly HashSet<string> methods = [];
    private int values,
        unlikeModuli,
        errors,
        hugeErrors,
        tinyErrors;

    private Header Header => map.Header;

    public void Add(double written, double modulus, double? error, string? method)
    {
        // An error as large as its distance is the same number again.
        bool isOwnError = Math.Abs((error ?? 0) - Unit.PerFraction) < 1e-9;
        if (
            value.Unit.IsDistance
            && (written >= 9999 || isOwnError)
            && Invariant($"{written}").AsSpan().Trim("9.").IsEmpty
        )
        {
            throw Header.Table.CellError(value.Value.Index, "is a sentinel for a missing value. Leave it blank.");
        }

        opinion.Add(modulus);
        values++;
        unlikeModuli += modulus is > 0 and < 10 or > 55 && modulus is not (99 or 99.9 or 99.99 or 999) ? 1 : 0;
        errors += error > 0 ? 1 : 0;
        hugeErrors += error is > 1.5 and < 9 ? 1 : 0;
        tinyErrors += error is > 0 and < 0.025 ? 1 : 0;
        if (method is not null)
        {
            methods.Add(method);
        }
    }

    public void Finish()
    {
        string name = value.Value.Quoted;
        if (
            value.Value.Unit is null
            && !value.Unit.IsDistance
            && (4 * unlikeModuli > values || 2 * hugeErrors > values)
        )
        {
            throw Header.Table.FileError(
                $"the values in column {name} look like distances in Mpc, not moduli in "
                    + Invariant($"mag: of {values:N0}, {unlikeModuli:N0} lie outside ")
                    + Invariant($"10 to 55 and {hugeErrors:N0} have errors above 1.5. If they are distances, use ")
                    + "--distance-column and --distance-unit. If they are magnitudes, say so in the header, "
                    + "as in \"modulus (mag)\"."
            );
        }

        opinion.Finish();
        string[] indirect = [.. methods.Where(one => MethodTable.Standard.Find(one)?.Kind == MethodKind.Indirect)];
        if (indirect.Length > 0 && map.Source.Credit is null)
        {
            Header.Warn(
                $"rows with the method {string.Join(", ", indirect.Take(10).Select(TableReader.Quote))} were read, "
                    + "but do not measure the galaxy's own distance. Leave them out by choosing others with --method."
            );
        }

        if (
            value is { Unit.IsDistance: true, Errors: [{ Column: { Unit: null, Column.Key: "sigma" or "σ" } } sigma] }
            && options is { ErrorColumn: null, ErrorUnit: null }
        )
        {
            Header.Warn($"{sigma.Column.Quoted} was read as the error of {name}. If it is a dispersion, rename it.");
        }

        if (
            value is { Unit.IsDistance: true, Errors: [{ Column.Unit: null } error, ..] }
            && options.ErrorUnit is null
            && 2 * tinyErrors > errors
        )
        {
            Header.Warn(
                $"{error.Column.Quoted} was read in {error.Unit.Text}, which makes most distances good to about 1%. "
                    + "If it is a fraction or in mag or dex, say so with --error-unit, or in code with "
                    + "CatalogReadOptions.ErrorUnit."
            );
        }

        // Cosmicflows has said so already.
        if (value is { Errors: [], AssumedError: null } && errors == 0 && values > 0 && map.Source.Credit is null)
        {
            Header.Warn(
                $"{name} was read without errors. {WhyNoErrors()} If one is its error, {Header.HowToName("Error")}"
            );
        }
    }

    private string WhyNoErrors() =>
        string.Join(
            ' ',
            Header
                .With(Role.Error)
                .Where(error => error.Error!.Evidence != Evidence.Hinted)
                .Take(5)
                .Select(error =>
                    Header.OwnerOf(error, value.Value) is ColumnMeaning owner && owner != value.Value
                        ? $"{error.Quoted} belongs to {owner.Quoted}."
                        : $"{error.Quoted} does not seem to be its error."
                )
                .DefaultIfEmpty($"The columns are {Header.Table.ListColumns()}.")
        );
}
