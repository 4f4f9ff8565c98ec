using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using Galdist.Consensus.Repeats;

namespace Galdist.Tests.Support;

internal static class Fits
{
    public static FitData Data(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods, bool zeroPoints) =>
        new(galaxies, new RepeatedData(galaxies, methods), zeroPoints, useGroups: true, 1, CancellationToken.None);
}
