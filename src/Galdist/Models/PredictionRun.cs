using Galdist.Estimation;
using MathNet.Numerics.Statistics;

namespace Galdist.Models;

/// <summary>Predicts for the galaxies of one catalog, and remembers which methods each model was used for.</summary>
internal sealed class PredictionRun(IEnumerable<ErrorModelFit> fits, Catalog catalog)
{
    private readonly Use[] uses =
    [
        .. fits.OrderBy(fit => fit.Kind).Select(fit => new Use(fit, ModelScope.Covered(fit, catalog))),
    ];

    public IEnumerable<string> Warnings => uses.SelectMany(use => ModelScope.Warnings(use.Fit, use.Methods)).Distinct();

    public static double MedianDistance(Galaxy galaxy) =>
        galaxy.Measurements.Count > 0
            ? galaxy.Measurements.Select(measurement => measurement.DistanceMpc).Median()
            : throw new ArgumentException($"{galaxy.Name} has no measurement, and so no distance.", nameof(galaxy));

    /// <summary>
    /// By the models for the galaxy's methods, at the distance that the first of them gives; or null.
    /// </summary>
    public PredictionRow? ByItsModels(Galaxy galaxy) =>
        Predict([
            .. uses.Select(use => (use, galaxy.Where(one => use.Covers(one))))
                .Where(pair => pair.Item2.Measurements.Count > 0),
        ]);

    public PredictionRow ByEveryModel(Galaxy galaxy) => Predict([.. uses.Select(use => (use, galaxy))])!;

    private static PredictionRow? Predict((Use Use, Galaxy Part)[] chosen)
    {
        if (chosen is not [(_, Galaxy first), ..])
        {
            return null;
        }

        foreach ((Use use, Galaxy part) in chosen)
        {
            use.Methods.UnionWith(part.Measurements.Select(measurement => measurement.Method));
        }

        double distance = MedianDistance(first);
        ErrorPrediction? Predicted(ErrorKind kind) =>
            chosen.Select(pair => pair.Use.Fit).FirstOrDefault(fit => fit.Kind == kind)?.Predict(distance);
        return new PredictionRow
        {
            Keys = first.Keys,
            Facts = first.Facts,
            D = distance,
            H = Predicted(ErrorKind.H),
            M = Predicted(ErrorKind.M),
        };
    }

    private sealed record Use(ErrorModelFit Fit, Predicate<Measurement> Covers)
    {
        public SortedSet<string?> Methods { get; } = new(StringComparer.Ordinal);
    }
}
