namespace Galdist.Properties;

public class MergeProperties
{
    /// <summary>Few names, numbers and places, so that rivals, chains and near misses are common.</summary>
    private static readonly Gen<Galaxy> AnyGalaxy =
        from name in Gen.Elements("A", "a", "B", "C", "D", "E", "M31", "NGC 224", "NGC 5")
        from pgc in Gen.Elements<int?>(null, null, null, 7, 8)
        from arcseconds in Gen.Elements<double?>(null, 0, 6, 12, 40, 90, 200, 230)
        from speed in Gen.Elements<double?>(null, 1000, 5000)
        from modulus in Gen.Elements(30.0, 33.0)
        select new Galaxy(name, [new(modulus, 0.2)])
        {
            Facts = new()
            {
                Pgc = pgc,
                Position = arcseconds is double away ? new SkyPosition(10, away / 3600) : null,
                Velocity = speed is double cz ? Velocity.Heliocentric(cz) : null,
            },
        };

    [Check(MaxTest = 1000, Replay = "(1,3)")]
    public Property TheOrderOfRowsAndOfCatalogsChangesNoMerge() =>
        Prop.ForAll(
            (
                from count in Gen.Choose(2, 4)
                from lists in Gen.Choose(1, 4).SelectMany(size => AnyGalaxy.ArrayOf(size)).ArrayOf(count)
                let tagged = lists.Select(Tagged).ToArray()
                from rows in Gen.CollectToArray(tagged, list => Gen.Shuffle(list))
                from shuffled in Gen.Shuffle(rows)
                select (tagged, shuffled)
            ).ToArbitrary(),
            one => Partition(one.tagged).SequenceEqual(Partition(one.shuffled))
        );

    /// <summary>Each measurement says which row of which catalog it came from.</summary>
    private static Galaxy[] Tagged(Galaxy[] galaxies, int list) =>
        [
            .. galaxies
                .DistinctBy(galaxy => galaxy.Name)
                .Select(one => one.With([one.Measurements[0] with { Reference = Invariant($"{list} {one.Name}") }])),
        ];

    private static IEnumerable<string> Partition(Galaxy[][] lists) =>
        Catalog
            .Merge(lists.Select(list => new Catalog(list)).ToArray())
            .Galaxies.Select(one =>
                $"{string.Join(',', one.Measurements.Select(row => row.Reference).Order())} {one.Pgc}"
            )
            .Order();
}
