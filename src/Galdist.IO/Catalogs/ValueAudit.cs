using Galdist.IO.Catalogs.Meaning;

namespace Galdist.IO.Catalogs;

/// <summary>Watches the values of one column for signs that it is not what its name made it seem.</summary>
internal sealed class ValueAudit(TableMap map, ValueMap value, CatalogReadOptions options)
{
    private const int RowsCompared = 200;

    /// <summary>A distance beside a lone modulus, from which it should follow.</summary>
    private readonly ColumnMeaning? distance =
        map.Values.Length == 1 && options.ModulusColumn is null && !value.Unit.IsDistance
            ? Array.Find(map.Unused, other => other is { Quantity.Standing: Standing.Plain, Unit.IsDistance: true })
            : null;

    private int values,
        unlikeModuli,
        errors,
        hugeErrors,
        tinyErrors,
        compared,
        disagreeing;

    private Header Header => map.Header;

    public void Add(double modulus, double? error)
    {
        values++;
        unlikeModuli += modulus is > 0 and < 10 or > 55 && modulus is not (99 or 99.9 or 99.99 or 999) ? 1 : 0;
        errors += error > 0 ? 1 : 0;
        hugeErrors += error is > 1.5 and < 9 ? 1 : 0;
        tinyErrors += error is > 0 and < 0.025 ? 1 : 0;
        if (
            distance is not null
            && compared < RowsCompared
            && ValueCell.Glance(Header.Table[distance.Index]) is > 0 and double stated
        )
        {
            compared++;
            disagreeing += Math.Abs(distance.Unit!.ToModulus(stated) - modulus) > 0.5 ? 1 : 0;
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

        if (2 * disagreeing > compared)
        {
            Header.Warn(
                Invariant($"{distance!.Quoted} does not follow from {name} in {disagreeing} of {compared} rows. ")
                    + $"If {name} is not the modulus but {distance.Quoted} is the distance, "
                    + $"{Header.HowToName("Distance")}"
            );
        }

        if (
            value is { Unit.IsDistance: true, Errors: [{ Column.Unit: null } error, ..] }
            && options.ErrorUnit is null
            && 2 * tinyErrors > errors
        )
        {
            Header.Warn(
                $"{error.Column.Quoted} was read in {error.Unit.Text}, which makes most distances good to about 1%. "
                    + "If it is a fraction or in mag, say so with --error-unit, or in code with "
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
