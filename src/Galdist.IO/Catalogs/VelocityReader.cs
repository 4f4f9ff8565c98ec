using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Reads a row's velocity from the first of some columns that has one. An exact 0 is none.</summary>
internal sealed class VelocityReader(TableReader table, VelocityColumn[] columns)
{
    private readonly Dictionary<int, double> fastest = [];
    private string? firstFault;
    private int faults;
    private VelocityColumn? frameless;

    public Velocity? Read()
    {
        foreach (VelocityColumn column in columns)
        {
            ReadOnlySpan<char> text = table[column.Index];
            double? value = Cells.TryParse(text, out double plain) ? plain : ValueCell.Glance(text);
            if (value == 0 || Cells.IsMissing(text))
            {
                continue;
            }

            bool isSentinel = value is -999 or 9.99 or 9.999 or 99_999 or 999_999;
            if (
                value * column.KmPerSecond is >= Velocity.Least and <= Velocity.Most and double cz
                && !isSentinel
                && !table.MayGroupThousands(column.Index)
            )
            {
                fastest[column.Index] = Math.Max(fastest.GetValueOrDefault(column.Index), Math.Abs(cz));
                frameless ??= column.Frame is null ? column : null;
                return new Velocity(cz, column.Frame ?? VelocityFrame.Heliocentric);
            }

            faults++;
            firstFault ??= table.CellError(column.Index, "cannot be read as a galaxy's velocity or redshift.").Message;
        }

        return null;
    }

    public void Finish()
    {
        if (faults > 0)
        {
            table.Warnings.Add(Invariant($"Velocities left out: {faults:N0}. The first is in {firstFault}"));
        }

        foreach (VelocityColumn slow in columns.Where(one => fastest.TryGetValue(one.Index, out double cz) && cz < 1))
        {
            table.Warnings.Add(
                $"{table.FileName}: {slow.Quoted} was read as velocities, but all are below 1 km/s. If they are "
                    + "redshifts, name the column z, zhel or zcmb, with no unit."
            );
        }

        if (frameless is not null)
        {
            table.Warnings.Add(
                $"{table.FileName}: {frameless.Quoted} states no frame, and was taken as heliocentric. To state one, "
                    + "use --velocity-frame helio, cmb or lg, or in code CatalogReadOptions.VelocityFrame."
            );
        }
    }
}
