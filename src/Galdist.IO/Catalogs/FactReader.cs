using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Reads what a row says of its galaxy, in a table of any kind. No distance depends on that, so a bad cell is only a
/// warning.
/// </summary>
internal sealed class FactReader(TableReader table, NameReader names, VelocityColumn[] velocityColumns)
{
    private readonly PositionReader positions = new(table);
    private readonly VelocityReader velocities = new(table, velocityColumns);

    /// <param name="table">The table.</param>
    /// <param name="options">What the user says of its velocities.</param>
    /// <param name="map">What its other columns mean, if they were mapped.</param>
    public FactReader(TableReader table, CatalogReadOptions options, TableMap? map = null)
        : this(
            table,
            map?.Name is { Column.Key: "1pgc" } pgc ? new(table) { PgcColumn = pgc.Index } : new(table),
            // NED's redshift marks a luminosity distance, and need not be the galaxy's.
            VelocityColumn.In(table, options, NedLayout.Matches(table) ? table.Find("redshift") : map?.Redshift?.Index)
        )
    { }

    /// <summary>Whether some column tells which galaxy a row is.</summary>
    public bool Identifies => names.Columns.Length + positions.Columns.Length > 0 || names.PgcColumn >= 0;

    public bool HasVelocities => velocityColumns.Length > 0;

    /// <summary>The columns that give the position and the velocity.</summary>
    public IEnumerable<int> PlaceColumns => positions.Columns.Concat(velocityColumns.Select(column => column.Index));

    /// <summary>Whether a column is named as a position or a velocity.</summary>
    public static bool Knows(Column column) => PositionReader.Knows(column) || VelocityColumn.Knows(column);

    /// <summary>The current row's facts. A row without any allocates nothing.</summary>
    public GalaxyFacts Read() =>
        (names.Read(), names.ReadPgc(), positions.Read(), velocities.Read()) switch
        {
            ([], null, null, null) => GalaxyFacts.None,
            var (others, pgc, position, velocity) => new()
            {
                Names = others,
                Pgc = pgc,
                Position = position,
                Velocity = velocity,
            },
        };

    /// <summary>For <see cref="ColumnMapping.Facts"/>.</summary>
    public string[] Describe() =>
        [
            .. Part("other names", names.Columns),
            .. Part("PGC", names.PgcColumn < 0 ? [] : [names.PgcColumn]),
            .. Part("position", positions.Columns),
            .. velocityColumns.Length > 0 ? [$"velocity {string.Join(" or ", velocityColumns)}"] : (string[])[],
        ];

    /// <summary>Adds the warnings to the table's.</summary>
    public void Finish()
    {
        positions.Finish();
        velocities.Finish();
    }

    private string[] Part(string role, int[] columns) =>
        columns.Length > 0 ? [$"{role} {table.ListColumns(columns)}"] : [];
}
