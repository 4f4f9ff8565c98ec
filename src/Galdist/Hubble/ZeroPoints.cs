using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>The error that the zero points give a mean.</summary>
internal static class ZeroPoints
{
    /// <summary>
    /// In mag. The families hang on the same anchors, so their errors add in full. The sources' add in quadrature, and
    /// the small sources of a family, which have one offset between them, count as one.
    /// </summary>
    public static double ErrorOf(HubbleMean mean)
    {
        (Contribution Part, double Weight)[] parts =
        [
            .. mean.Terms.SelectMany(term => term.Reading.Parts, (term, part) => (part, term.Weight * part.Share)),
        ];
        double families = parts.Sum(one => one.Weight * one.Part.ZeroPoint.StdDev),
            sources = parts
                .GroupBy(one => (one.Part.Family, one.Part.Offset))
                .Sum(same => Square(same.Sum(one => one.Weight)) * same.Key.Offset.Variance);
        return Math.Sqrt(Square(families) + sources);
    }
}
