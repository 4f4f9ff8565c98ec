using Galdist.Support;

namespace Galdist.Flow;

/// <summary>Completes the galaxies that a user asks about with what a model's catalog has of them.</summary>
internal static class Targets
{
    public static Subject Of(FlowModel model, GalaxyFacts facts) =>
        Of(model, new Galaxy(GalaxyTable.NameOf(facts), []) { Facts = facts }, isKey: facts.Position is null);

    /// <summary>Gives the targets that a model cannot place what a galaxy table has of them.</summary>
    public static GalaxyTable Completed(FlowModel model, GalaxyTable targets, GalaxyTable table)
    {
        var listed = new KnownGalaxies(table.ToCatalog(), []);
        return new(targets.Rows.Select(Complete)) { Source = targets.Source, OtherColumns = targets.OtherColumns };

        GalaxyFacts Complete(GalaxyFacts target)
        {
            string name = GalaxyTable.NameOf(target);
            int row = IsPlaced(target) ? -1 : listed.Find(target, target.Position is null ? name : null);
            if (row < 0)
            {
                return target;
            }

            // The table's names may reveal a galaxy of the catalog, whose own velocity then comes first.
            GalaxyFacts whole = (target with { Names = [name, .. target.Names.Skip(1)] }).Or(table.Rows[row]),
                named = whole with { Velocity = target.Velocity };
            return IsPlaced(named) ? named : whole;
        }

        bool IsPlaced(GalaxyFacts facts) => Of(model, facts).Galaxy.Facts is { Position: not null, Velocity: not null };
    }

    public static Subject Of(FlowModel model, Galaxy galaxy, bool isKey = true)
    {
        GalaxyFacts sought = galaxy.Facts with { Pgc = galaxy.Pgc };
        int known = model.Known.Find(sought, isKey ? galaxy.Name : null);
        if (known < 0)
        {
            return new(galaxy, -1);
        }

        Galaxy own = model.Known.All[known];
        GalaxyFacts theirs = own.Facts with
        {
            Names =
            [
                .. own.Keys.Take(1).Where(key => key != galaxy.Name && !GalaxyNames.IsNumber(key)),
                .. own.Facts.Names,
            ],
        };
        return new(
            new(galaxy.Keys, galaxy.Measurements.Count > 0 ? galaxy.Measurements : own.Measurements)
            {
                Facts = galaxy.Facts.Or(theirs),
            },
            known
        );
    }

    public static void RequireInRange(Subject subject, string argument)
    {
        if (subject.Galaxy.Facts.CmbVelocity is double velocity && FlowEstimator.IsTooFar(velocity))
        {
            throw new ArgumentOutOfRangeException(
                argument,
                Invariant(
                    $"{subject.Galaxy.Name} has z = {velocity / Velocity.SpeedOfLight:G3}, and the model ends at "
                ) + Invariant($"z = {Cosmology.MostRedshift}. If that is no redshift, check its column and its unit.")
            );
        }
    }

    public static IEnumerable<string> TooFar(Subject[] subjects) =>
        GalaxyWarnings.Listed(
            Invariant(
                $"These lie beyond z = {Cosmology.MostRedshift}, where the model ends, so their redshifts are not used"
            ),
            from one in subjects
            where FlowEstimator.IsTooFar(one.Galaxy.Facts.CmbVelocity)
            select (one.Galaxy.Name, new[] { one.Galaxy.Name })
        );

    public static IEnumerable<string> Doubts(FlowModel model, Subject[] targets) =>
        [
            .. model
                .Known.Index.Select(
                    from one in targets
                    where one.Known < 0 && FlowEstimator.RedshiftOf(one.Galaxy.Facts) is null
                    select one.Galaxy.Name
                )
                .Warnings.Select(warning => $"{warning} Without a position and a velocity, it gets no distance."),
            .. Text.Listed(
                "These are named like a galaxy of the catalog but were not matched to it, so check their positions",
                from one in targets
                where one.Known < 0 && FlowEstimator.RedshiftOf(one.Galaxy.Facts) is not null
                where !GalaxyNames.IsNumber(one.Galaxy.Name) && model.Known.Index.Find(one.Galaxy.Name) is [_, ..]
                select one.Galaxy.Name
            ),
            .. Text.Listed(
                Invariant($"These differ from the catalog by over {MatchEntry.MostVelocityDifference} km/s, ")
                    + "and their own velocity is used",
                from one in targets
                where one.Known >= 0
                let difference = one.Galaxy.Facts.CmbVelocity - model.Known.All[one.Known].Facts.CmbVelocity
                where Math.Abs(difference ?? 0) > MatchEntry.MostVelocityDifference
                select Invariant($"{one.Galaxy.Name}, by {difference:+0;-0} km/s")
            ),
        ];
}
