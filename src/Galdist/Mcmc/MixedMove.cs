using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>A weighted choice among moves.</summary>
internal sealed class MixedMove((Move Move, double Weight)[] moves) : Move
{
    private readonly double total =
        moves.Length > 0
            ? moves.Sum(move => Argument.Positive(move.Weight, "weight"))
            : throw new ArgumentException("A mix needs at least one move.", nameof(moves));

    public override int WalkersNeeded => moves.Max(move => move.Move.WalkersNeeded);

    internal override double StretchShare => moves.Min(move => move.Move.StretchShare);

    internal override int OpeningStretches => moves.Max(move => move.Move.OpeningStretches);

    public override double Propose(ReadOnlySpan<double> current, Walkers others, Random random, Span<double> proposal)
    {
        int chosen = 0;
        for (
            double left = total * random.NextDouble();
            chosen < moves.Length - 1 && left >= moves[chosen].Weight;
            chosen++
        )
        {
            left -= moves[chosen].Weight;
        }

        return moves[chosen].Move.Propose(current, others, random, proposal);
    }

    internal override bool Includes(Move move) => moves.Any(one => one.Move.Includes(move));

    public override string ToString() =>
        string.Join(" + ", moves.Select(move => Invariant($"{move.Weight / total:G3} × {move.Move}")));
}
