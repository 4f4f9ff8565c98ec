using System.Runtime.CompilerServices;
using Galdist.Mcmc;

namespace Galdist.Plots;

/// <summary>Figures of any chain.</summary>
public static class ChainFigures
{
    /// <summary>
    /// Each parameter's histogram, titled with its 16th, 50th and 84th percentiles, and each pair's 68% and 95%
    /// contours.
    /// </summary>
    /// <param name="chain">A chain without its burn-in.</param>
    /// <param name="units">The unit of each parameter that has one, for the axes.</param>
    /// <exception cref="ArgumentException">The chain is empty.</exception>
    public static Figure PlotCorner(this Chain chain, IReadOnlyDictionary<string, string>? units = null)
    {
        ArgumentNullException.ThrowIfNull(chain);

        // Unlike the options, this overload lets one table of units serve chains with different parameters.
        Dictionary<string, string>? known = units
            ?.Where(unit => chain.ParameterNames.Contains(unit.Key))
            .ToDictionary();
        return CornerPlot.Draw(chain, new CornerOptions { Units = known });
    }

    /// <summary>A corner plot with true values, axis ranges, chosen parameters or a second chain.</summary>
    /// <param name="chain">A chain without its burn-in.</param>
    /// <param name="options">What to show; null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// A chain is empty, a name is unknown, or a range is reversed or holds no sample.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static Figure PlotCorner(this Chain chain, CornerOptions? options)
    {
        ArgumentNullException.ThrowIfNull(chain);
        return CornerPlot.Draw(chain, options ?? new CornerOptions());
    }

    /// <summary>
    /// The walkers' paths, in a panel for each parameter. Those that <see cref="Chain.Diagnose"/> names are orange.
    /// </summary>
    /// <param name="chain">A chain.</param>
    /// <param name="units">The unit of each parameter that has one, for the axes.</param>
    public static Figure PlotTrace(this Chain chain, IReadOnlyDictionary<string, string>? units = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        return TracePlot.Draw(chain, units);
    }
}
