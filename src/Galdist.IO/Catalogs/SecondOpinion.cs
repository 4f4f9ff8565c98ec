using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Checks the reading of a column against what else its table says: a unit, a distance, a velocity.</summary>
internal sealed class SecondOpinion(TableMap map, ValueMap value)
{
    private static readonly Unit[] UsualUnits = Array.ConvertAll(["mag", "Mpc", "kpc", "pc"], word => Unit.Word(word)!);

    /// <summary>A distance beside a lone modulus, or the reverse.</summary>
    private readonly ColumnMeaning? twin = Array.Find(map.Unused, other =>
        map.Values.Length == 1
        && other.Quantity is { Standing: Standing.Plain } quantity
        && quantity.IsModulus == value.Unit.IsDistance
    );

    /// <summary>A column of units that follows the value, or just before a value that states none.</summary>
    private readonly ColumnMeaning? units = map
        .Header.Columns.Skip(value.Value.Index + 1)
        .TakeWhile(column => column.Role is not (Role.Value or Role.Other) || IsUnits(column))
        .Concat(map.Header.Columns.Take(value.Value.Unit is null ? value.Value.Index : 0).TakeLast(1))
        .FirstOrDefault(IsUnits);

    private string? first;
    private int compared,
        disagreeing;

    /// <summary>Beyond 3000 km/s, no typical galaxy is three times as near or as far as Hubble's law puts it.</summary>
    public static IEnumerable<string> OfVelocities(string fileName, List<Galaxy> galaxies)
    {
        double[] ratios =
        [
            .. galaxies
                .Where(galaxy => galaxy.Facts.Velocity?.KmPerSecond is > 3000 and < 100_000)
                .Select(galaxy => galaxy.Facts.Velocity!.Value.KmPerSecond / galaxy.Measurements[0].DistanceMpc)
                .Order(),
        ];
        if (ratios.Length >= 3 && ratios[ratios.Length / 2] is (< 70.0 / 3 or > 70.0 * 3) and double median)
        {
            yield return Invariant($"{fileName}: its distances and velocities disagree: they give H0 = {median:G3} ")
                + "km/s/Mpc. Check the columns and their units.";
        }
    }

    public void Add(double modulus)
    {
        TableReader table = map.Header.Table;
        if (units is not null && Unit.Parse(table[units.Index].ToString()) is Unit unit && !unit.IsSameAs(value.Unit))
        {
            throw table.CellError(units.Index, $"is not {value.Unit.Text}, in which {value.Value.Quoted} is read.");
        }

        if (twin is not null && ValueCell.Glance(table[twin.Index]) is > 0 and double stated)
        {
            compared++;
            if (!Agrees(stated, twin.Unit, modulus))
            {
                disagreeing++;
                first ??= table.CellError(twin.Index, "is the first.").Message;
            }
        }
    }

    public void Finish()
    {
        if (disagreeing > 0)
        {
            map.Header.Warn(
                Invariant($"{twin!.Quoted} does not follow from {value.Value.Quoted} in {disagreeing} of {compared} ")
                    + $"rows, where they disagree by over 0.5 mag. {first} To read {twin.Quoted} instead, "
                    + Header.HowToName(twin.Quantity!.IsModulus ? "Modulus" : "Distance")
            );
        }
    }

    /// <summary>Without a unit, any usual one will do.</summary>
    private static bool Agrees(double stated, Unit? unit, double modulus) =>
        Array.Exists(unit is null ? UsualUnits : [unit], one => Math.Abs(one.ToModulus(stated) - modulus) <= 0.5);

    private static bool IsUnits(ColumnMeaning column) =>
        HeaderWords.Of(column.Column) is [.. var about, "unit" or "units"]
        && (about.Count == 0 || Quantity.Parse(about) is not null);
}
