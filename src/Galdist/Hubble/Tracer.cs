using Galdist.Consensus;
using Galdist.Flow.Steps;

namespace Galdist.Hubble;

/// <summary>A measurement that counts, with its share in a distance and its two zero points.</summary>
internal sealed record Contribution(CountedRow Row, string Family, double Share, Uncertain ZeroPoint, Uncertain Offset);

/// <summary>A galaxy on the Hubble diagram. It stands at its group's velocity.</summary>
internal sealed class Tracer
{
    private Tracer(FlowField field, int index, Galaxy galaxy, Calibration calibration)
    {
        (Member, GroupIndex, Galaxy) = (field.Members[index], field.GroupOf[index], galaxy);
        Group = field.Groups[GroupIndex];
        HubbleModulus = DistanceModulus.FromMpc(field.Cosmology.Hubble(Math.Max(Group.Velocity, 1)));
        Slope = PeculiarVelocities.Slope(Math.Max(Group.Velocity, 1), field.Cosmology);
        Whole = new(this, Member.Modulus, Member.Error, ContributionsOf(galaxy.Measurements, calibration));
    }

    public Galaxy Galaxy { get; }

    public Member Member { get; }

    public int GroupIndex { get; }

    public Group Group { get; }

    /// <summary>The modulus that the Hubble law gives its group for H0 = 1.</summary>
    public double HubbleModulus { get; }

    /// <summary>The change in that for a peculiar velocity of 1 km/s.</summary>
    public double Slope { get; }

    /// <summary>Its distance from all of its measurements.</summary>
    public Reading Whole { get; }

    public static Tracer[] AllOf(FlowField field, Catalog catalog, ConsensusModel model) =>
        [.. field.Members.Select((one, i) => new Tracer(field, i, catalog.Galaxies[one.Galaxy], model.Calibration))];

    public static Contribution[] ContributionsOf(IReadOnlyList<Measurement> measurements, Calibration calibration)
    {
        Cell[] cells = calibration.Rules.CellsOf(measurements);
        CellTerms[] terms = calibration.TermsOf(cells).Terms;
        double total = terms.Sum(cell => cell.Weight);
        return
        [
            .. from cell in cells.Zip(terms, (one, its) => (one.Rows, Terms: its))
            let weight = cell.Terms.Weight / total / cell.Terms.Own.Sum(variance => 1 / variance)
            from row in cell.Rows.Index()
            select new Contribution(
                row.Item,
                calibration.FamilyName(row.Item.Label),
                weight / cell.Terms.Own[row.Index],
                calibration.ZeroPoint(row.Item.Label),
                calibration.Offset(row.Item.Label, row.Item.Measurement)
            ),
        ];
    }
}
