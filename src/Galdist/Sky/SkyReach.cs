using System.Numerics;
using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist;

/// <summary>Discs of many sizes on the sky. Finds those that cover a direction. Immutable.</summary>
/// <param name="count">The number of discs.</param>
/// <param name="discAt">Each one's centre, and its radius as a chord of the unit sphere.</param>
internal sealed class SkyReach(int count, Func<int, (SkyVector Centre, double Radius)> discAt)
{
    private readonly KdTree tree = new(Enumerable.Range(0, count).Select(i => PointOf(discAt(i))).ToArray());

    /// <summary>Fills a list with each covering disc's number, and the distance from its centre in its radii.</summary>
    public void Covering(SkyVector direction, List<(int Disc, float Radii)> found)
    {
        found.Clear();
        var search = new Search(tree, direction.Single(), found);
        tree.Search(ref search);
    }

    private static Vector4 PointOf((SkyVector Centre, double Radius) disc) =>
        new(disc.Centre.Single(), (float)disc.Radius);

    private readonly struct Search(KdTree tree, Vector3 place, List<(int, float)> found) : KdTree.ISearch
    {
        public float Limit => 0;

        [MethodImpl(Simd.Inline)]
        public float Bound(in KdTree.Node box) => box.DistanceTo(place) - box.High.W;

        [MethodImpl(Simd.Inline)]
        public void Visit(int start, int end)
        {
            Vector4[] points = tree.Points;
            for (int i = start; i < end; i++)
            {
                float square = Vector3.DistanceSquared(points[i].AsVector3(), place);
                if (square < points[i].W * points[i].W)
                {
                    found.Add((tree.Order[i], MathF.Sqrt(square) / points[i].W));
                }
            }
        }
    }
}
