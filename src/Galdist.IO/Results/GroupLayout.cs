using Galdist.Flow;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;
using static Galdist.IO.Results.FlowLayout;

namespace Galdist.IO.Results;

/// <summary>The columns of a table of groups.</summary>
internal static class GroupLayout
{
    private const string Names = "member_names";

    public static bool Matches(TableReader table) =>
        Array.TrueForAll([Group, Members, Names, "mu"], name => table.Find(Column.KeyOf(name)) >= 0);

    public static OutputTable ToOutput(FlowModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        IReadOnlyList<GalaxyGroup> rows = model.Groups;
        OutputColumn[] columns =
        [
            new(Group, CellType.Whole, null, "Number of the group in the model", row => rows[row].Number),
            new("name", CellType.Text, null, "Its best measured member", row => rows[row].Members[0].Name),
            new(Members, CellType.Whole, null, "Its measured members", row => rows[row].Members.Count),
            .. ForModuli("mu", "Distance modulus of the group", row => rows[row].Distance),
            new("D", CellType.Real, "Mpc", "Distance at mu", row => Mpc(row))
            {
                Uncertainty = row => Mpc(row) * rows[row].Distance.Error * Math.Log(10) / 5,
            },
            .. FactColumns.OfPlace(
                row => new() { Position = rows[row].Position, Velocity = Velocity.Cmb(rows[row].CmbVelocity) }
            ),
            OutputColumn.OfErrors(
                "sigma_v",
                "km/s",
                "Spread of the members' velocities",
                row => rows[row].VelocitySpread
            ),
            new(Names, CellType.Text, null, "The members, parted by semicolons", row =>
                string.Join("; ", rows[row].Members.Select(member => member.Name))
            ),
        ];
        return new OutputTable("groups", rows.Count, columns)
        {
            Metadata = MetadataOf(model.Catalog.Source, model.Cosmology),
        };

        double Mpc(int row) => DistanceModulus.ToMpc(rows[row].Distance.Modulus);
    }
}
