using Galdist.Flow;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Figures of the flow model's distances.</summary>
public static class FlowFigures
{
    /// <summary>
    /// A galaxy's best distance, with the curves of its measurements alone and of its redshift alone. Below are its
    /// measurements, as in <see cref="ConsensusFigures.PlotConsensus"/>.
    /// </summary>
    /// <param name="galaxy">The galaxy.</param>
    /// <param name="model">The model that estimates it.</param>
    /// <exception cref="ArgumentException">The galaxy has neither a redshift nor a measurement that counts.</exception>
    public static Figure PlotDistance(this Galaxy galaxy, FlowModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        FlowEstimate estimate = model.Estimate(galaxy);
        if (estimate.Direct is { } direct)
        {
            return new ConsensusPlot(direct, estimate).Draw(galaxy.Name);
        }

        var densities = DensityPlot.Of(estimate);
        ScottPlot.Plot plot =
            densities.Draw(galaxy.Name, densities.Ends.Min(), densities.Ends.Max(), "Distance modulus (mag)");
        return new Figure(960, 400, (plot, new SKRect(0, 0, 1, 1)));
    }
}
