namespace Galdist.IO.Catalogs.Meaning;

/// <summary>Tables that their columns alone would not explain.</summary>
internal static class SurveyMaps
{
    /// <summary>
    /// EDD's "Distances". Only DM_T is a measurement of the galaxy, by TRGB: DM_G is its group's, DM_N is from a flow
    /// model, and DM_Q is not explained.
    /// </summary>
    public static TableMap? EddDistances(Header header)
    {
        if (
            header.WithKey("pgc") is not { } pgc
            || header.WithKey("dmt") is not { } trgb
            || header.WithKey("edmt") is not { } error
            || header.WithKey("dmn", "dmq", "dmg") is null
        )
        {
            return null;
        }

        ValueChoice.WarnOfOthers(header, [trgb], header.With(Role.Value));
        ColumnMeaning? name = header.WithKey("objname", "name");
        var source = new CatalogSource("EDD distances")
        {
            Credit = "The Extragalactic Distance Database (Tully et al. 2009).",
        };
        var value = new ValueMap(trgb, Unit.Mag) { Errors = [new(error, Unit.Mag)], ImpliedMethod = "TRGB" };
        return new TableMap(header, source, name is null ? ["pgc"] : ["pgc", "Name"], [value])
        {
            Name = pgc,
            SecondKey = name,
        };
    }

    /// <summary>Cosmicflows-4's groups, each under the PGC number of its dominant galaxy.</summary>
    public static TableMap? CosmicflowsGroups(Header header) =>
        header.WithKey("pgc") is null
        && header.WithKey("1pgc") is { } pgc
        && header.WithKey("dmzp") is { } modulus
        && header.WithKey("edmzp") is { } error
            ? new TableMap(
                header,
                new("Cosmicflows-4 groups") { Credit = "Cosmicflows-4 (Tully et al. 2023)." },
                ["pgc"],
                [new(modulus, Unit.Mag) { Errors = [new(error, Unit.Mag)] }]
            )
            {
                Name = pgc,
            }
            : null;

    /// <summary>NED's distances to one object, which a PARAM names.</summary>
    public static TableMap? NedObject(Header header, CatalogReadOptions options) =>
        header.Table.Metadata.GetValueOrDefault(TableMap.Target) is [_, ..]
        && header.With(Role.Name).Length == 0
        && header.WithKey("method") is not null
        && header.WithKey("mm", "distancemodulus") is { } modulus
            ? new TableMap(header, NedLayout.Ned, ["Galaxy ID"], new PlainMapper(header, options).MapValues([modulus]))
            {
                Name = null,
                Redshift = header.WithKey("redshift", "z"),
            }
            : null;
}
