namespace Galdist;

/// <summary>Finds the positions near another in constant time, by cubes in space around the unit sphere.</summary>
internal sealed class SkyGrid
{
    private readonly double radius,
        side;
    private readonly ILookup<(int, int, int), (int Index, SkyPosition Position)> cubes;

    public SkyGrid(IEnumerable<(int Index, SkyPosition Position)> items, double radiusArcseconds)
    {
        (radius, side) = (radiusArcseconds, Math.Max(radiusArcseconds, 0.01) / SkyPosition.ArcsecondsPerRadian);
        cubes = items.ToLookup(item => CubeOf(item.Position));
    }

    public IEnumerable<int> Near(SkyPosition position)
    {
        (int x, int y, int z) = CubeOf(position);
        for (int i = 0; i < 27 && cubes.Count > 0; i++)
        {
            foreach ((int index, SkyPosition other) in cubes[(x + i % 3 - 1, y + i / 3 % 3 - 1, z + i / 9 - 1)])
            {
                if (position.ArcsecondsTo(other) <= radius)
                {
                    yield return index;
                }
            }
        }
    }

    private (int, int, int) CubeOf(SkyPosition position)
    {
        (double x, double y, double z) = position.ToVector();
        return ((int)Math.Floor(x / side), (int)Math.Floor(y / side), (int)Math.Floor(z / side));
    }
}
