using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

/// <summary>Chooses the columns of a plain table that hold measurements, and says which it passed over.</summary>
internal static class ValueChoice
{
    public static ColumnMeaning[] Of(Header header, CatalogReadOptions options)
    {
        if (header.Named("Modulus", options.ModulusColumn) is ColumnMeaning modulus)
        {
            if (modulus is { Quantity.IsModulus: false, Unit: null })
            {
                header.Warn(
                    $"{modulus.Quoted} is read as moduli in mag, but is named like a distance. If it is in Mpc, "
                        + "use --distance-column and --distance-unit Mpc."
                );
            }

            return [modulus];
        }

        if (header.Named("Distance", options.DistanceColumn) is ColumnMeaning distance)
        {
            return [distance];
        }

        // A distance is of no use without its unit; and whoever gives one wants the distance.
        ColumnMeaning[] usable = Array.FindAll(header.With(Role.Value), value =>
            options.DistanceUnit is null
                ? value.Quantity!.IsModulus || value.Unit is not null
                : !value.Quantity!.IsModulus
        );
        ColumnMeaning[] chosen = Choose(header, usable, options);
        string[] ours = [PlainMapper.TrueDistanceHeader, PlainMapper.PublishedHeader];
        ColumnMeaning[] hinted = Array.FindAll(header.Columns, column =>
            column.HintsAtDistance && !ours.Any(name => Column.KeyOf(name) == column.Column.Key)
        );
        WarnOfOthers(header, chosen, [.. usable, .. hinted]);
        return chosen;
    }

    /// <summary>Warns of the columns left out, but for those that only repeat or average the chosen ones.</summary>
    public static void WarnOfOthers(Header header, ColumnMeaning[] chosen, ColumnMeaning[] candidates)
    {
        ColumnMeaning[] others =
        [
            .. candidates
                .Except(chosen)
                .Where(value =>
                    value.Quantity switch
                    {
                        { Standing: Standing.ByMethod } part => !Array.Exists(chosen, one =>
                            one.Quantity?.Method == part.Method
                        ),
                        { Standing: Standing.Unknown } unknown => unknown.IsModulus
                            && !value.Stem.Contains("lmc", StringComparison.Ordinal),
                        null => true,
                        _ => false,
                    }
                ),
        ];
        if (others.Length > 0)
        {
            header.Warn(
                $"{Header.List(others)} may hold further distances, but only {Header.List(chosen)} was read. "
                    + $"To read another instead, "
                    + $"{Header.HowToName(others[0].Quantity is { IsModulus: true } ? "Modulus" : "Distance")}"
            );
        }
    }

    private static ColumnMeaning[] Choose(Header header, ColumnMeaning[] usable, CatalogReadOptions options)
    {
        ColumnMeaning[] With(bool isModulus, Standing standing) =>
            Array.FindAll(usable, value =>
                value.Quantity!.IsModulus == isModulus && value.Quantity.Standing == standing
            );
        ColumnMeaning[] moduli = With(true, Standing.ByMethod);
        ColumnMeaning[] parts =
        [
            .. moduli,
            .. With(false, Standing.ByMethod)
                .Where(value => !Array.Exists(moduli, one => one.Quantity!.Method == value.Quantity!.Method)),
        ];

        // Beside two or more methods, a plain column is their average. One error column serves only one value.
        if (parts.Length > 1 && options.ErrorColumn is null && !HasOnlyError(header, With(true, Standing.Plain), parts))
        {
            return SideBySide(header, parts);
        }

        foreach (bool isModulus in (bool[])[true, false])
        {
            foreach (Standing standing in (Standing[])[Standing.Plain, Standing.ByMethod, Standing.Average])
            {
                if (
                    header.Only(isModulus ? "Modulus" : "Distance", Likeliest(header, With(isModulus, standing))) is
                    { } only
                )
                {
                    return [only];
                }
            }
        }

        if (Array.Exists(header.With(Role.Value), value => value is { Quantity.Standing: Standing.Plain, Unit: null }))
        {
            throw Nothing(header);
        }

        // A length in kpc that is not named as the distance is more likely a size.
        ColumnMeaning guess = header.Only("Modulus", With(true, Standing.Unknown))
            ?? header.Only(
                "Distance",
                Array.FindAll(With(false, Standing.Unknown), value => value.Unit is not { Scale: < 1 })
            )
            ?? throw Nothing(header);
        header.Warn($"{guess.Quoted} was read for want of a column with a usual name. Is it each galaxy's distance?");
        return [guess];
    }

    /// <summary>
    /// Whether a plain modulus is the measurement after all, since it has errors and the parts have none.
    /// </summary>
    private static bool HasOnlyError(Header header, ColumnMeaning[] plain, ColumnMeaning[] parts) =>
        plain is [ColumnMeaning only] && HasError(header, only) && !Array.Exists(parts, part => HasError(header, part));

    private static bool HasError(Header header, ColumnMeaning value) =>
        Array.Exists(header.With(Role.Error), error => header.OwnerOf(error, value) == value);

    private static ColumnMeaning[] SideBySide(Header header, ColumnMeaning[] parts)
    {
        ColumnMeaning[][] byMethod =
        [
            .. parts.GroupBy(part => part.Quantity!.Method, (_, same) => InMpcIfBoth([.. same])),
        ];
        foreach (ColumnMeaning[] same in byMethod.Where(same => same.Length > 1))
        {
            header.Warn(
                $"{Header.List(same)} were each read as a measurement by one method. If one only repeats or "
                    + $"corrects another, remove it."
            );
        }

        return [.. byMethod.SelectMany(same => same).OrderBy(part => part.Index)];
    }

    /// <summary>A "dmod" without errors yields to a modulus that has them: it may be a difference.</summary>
    private static ColumnMeaning[] Likeliest(Header header, ColumnMeaning[] values)
    {
        if (
            values is [{ Quantity.IsModulus: true } first, { Column.Key: "dmod" or "mod0" } other]
            && HasError(header, first)
            && !HasError(header, other)
        )
        {
            header.Warn($"{first.Quoted} was read as the modulus, and not {other.Quoted}.");
            return [first];
        }

        return InMpcIfBoth(values);
    }

    /// <summary>One distance may be given twice, in two units.</summary>
    private static ColumnMeaning[] InMpcIfBoth(ColumnMeaning[] values) =>
        values is [{ Unit.IsDistance: true } a, { Unit.IsDistance: true } b]
        && a.Stem == b.Stem
        && a.Unit.Scale != b.Unit.Scale
            ? [a.Unit.Scale > b.Unit.Scale ? a : b]
            : values;

    private static TableFormatException Nothing(Header header) =>
        Array.Find(header.With(Role.Value), value => value is { Quantity.IsModulus: false, Unit: null }) is { } distance
            ? header.Table.FileError(
                $"it has no modulus column, and {distance.Quoted} states no unit. Give it with --distance-unit Mpc or "
                    + "kpc, or in code with CatalogReadOptions.DistanceUnit. "
                    + $"If it holds moduli, {Header.HowToName("Modulus")}"
            )
            : header.Missing("Modulus", "modulus, m-M, mu or DM, nor a distance in Mpc (Mpc/h will not do)");
}
