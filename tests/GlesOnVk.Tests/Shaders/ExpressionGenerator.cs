using System.Globalization;

namespace GlesOnVk.Tests;

internal enum Kind
{
    Float,
    Int,
    Uint,
    Bool,
}

/// <summary>An expression in GLSL, and its components as the CPU computes them. <c>@</c> marks each leaf.</summary>
internal sealed record Term(string Text, double[] Values);

/// <summary>
/// Makes random well-typed expressions together with their values. Floats are kept to small multiples of 1/64, on
/// which arithmetic is exact in any order, and nothing that the language leaves undefined is made.
/// </summary>
internal sealed class ExpressionGenerator(int seed)
{
    private readonly Random _random = new(seed);

    public static string TypeName(Kind kind, int size) =>
        size == 1
            ? kind.ToString().ToLowerInvariant()
            : $"{(kind == Kind.Float ? "" : TypeName(kind, 1)[..1])}vec{size}";

    public Term Make(Kind kind, int size, int depth)
    {
        while (depth > 0)
        {
            Term term = _random.Next(3) == 0 ? Structural(kind, size, depth - 1)
                : kind == Kind.Bool ? Boolean(size, depth - 1)
                : kind == Kind.Float ? Real(size, depth - 1)
                : Integer(kind, size, depth - 1);
            if (term.Values.All(value => kind != Kind.Float || (Math.Abs(value) < 32 && double.IsInteger(value * 64))))
            {
                return term with { Values = [.. term.Values.Select(value => Wrap(kind, value))] };
            }
        }

        return Leaf(kind, size);
    }

    private static double Wrap(Kind kind, double value) => kind switch
    {
        Kind.Int => (int)(long)value,
        Kind.Uint => (uint)(long)value,
        _ => value,
    };

    private static double Truth(bool value) => value ? 1 : 0;

    // Applies a function to each component. A scalar operand pairs with all.
    private static Term Map(string text, Term a, Term b, Func<double, double, double> function) => new(
        text,
        [.. Enumerable.Range(0, Math.Max(a.Values.Length, b.Values.Length))
            .Select(i => function(a.Values[i % a.Values.Length], b.Values[i % b.Values.Length]))]);

    private static Term Infix(Term a, string symbol, Term b, Func<double, double, double> function) =>
        Map($"({a.Text} {symbol} {b.Text})", a, b, function);

    private static Term Call(string name, Term a, Term b, Func<double, double, double> function) =>
        Map($"{name}({a.Text}, {b.Text})", a, b, function);

    private static Term Call(string name, Term a, Func<double, double> function) =>
        Map($"{name}({a.Text})", a, a, (x, _) => function(x));

    private Term Leaf(Kind kind, int size)
    {
        double[] values = [.. Enumerable.Range(0, size).Select(_ => kind switch
        {
            Kind.Float => _random.Next(-16, 17) / 4.0,
            Kind.Bool => _random.Next(2),
            _ => Wrap(kind, _random.Next(3) == 0 ? _random.NextInt64(1L << 32) : _random.Next(-9, 10)),
        })];
        IEnumerable<string> literals = values.Select(value => value.ToString(
            kind switch { Kind.Float => "0.00", Kind.Uint => "0u", _ => "0" }, CultureInfo.InvariantCulture));
        return new Term($"@({TypeName(kind, size)}({string.Join(", ", literals)}))", values);
    }

    private Term Structural(Kind kind, int size, int depth)
    {
        switch (_random.Next(5))
        {
            case 0:
                (Term condition, Term yes, Term no) =
                    (Make(Kind.Bool, 1, depth), Make(kind, size, depth), Make(kind, size, depth));
                return new Term(
                    $"({condition.Text} ? {yes.Text} : {no.Text})", (condition.Values[0] != 0 ? yes : no).Values);
            case 1:
                Term vector = Make(kind, _random.Next(2, 5), depth);
                int[] picks = [.. Enumerable.Range(0, size).Select(_ => _random.Next(vector.Values.Length))];
                return new Term($"{vector.Text}.{string.Concat(picks.Select(i => "xyzw"[i]))}", [.. picks.Select(
                    i => vector.Values[i])]);
            case 2 when size > 1:
                int split = _random.Next(1, size);
                (Term head, Term tail) = (Make(kind, split, depth), Make(kind, _random.Next(size - split, 5), depth));
                return new Term(
                    $"{TypeName(kind, size)}({head.Text}, {tail.Text})",
                    [.. head.Values.Concat(tail.Values).Take(size)]);
            case 3:
                (Term index, Term[] items) =
                    (Make(Kind.Int, 1, depth), [Make(kind, size, depth), Make(kind, size, depth)]);
                return new Term(
                    $"{TypeName(kind, size)}[]({items[0].Text}, {items[1].Text})[{index.Text} & 1]",
                    items[(int)index.Values[0] & 1].Values);
            default:
                var from = (Kind)_random.Next(4);
                Term source = Make(from, size, depth);
                source = from == Kind.Float && kind == Kind.Uint ? Call("abs", source, Math.Abs) : source;
                return Call(TypeName(kind, size), source, x => kind == Kind.Bool ? Truth(x != 0) : x);
        }
    }

    private Term Real(int size, int depth)
    {
        (Term a, Term b) = (Make(Kind.Float, size, depth), Make(Kind.Float, _random.Next(2) == 0 ? 1 : size, depth));
        return _random.Next(13) switch
        {
            0 => Infix(a, "+", b, (x, y) => x + y),
            1 => Infix(b, "-", a, (x, y) => x - y),
            2 => Infix(a, "*", b, (x, y) => x * y),
            3 => Infix(b, "*", a, (x, y) => x * y),
            4 => Call("min", a, b, Math.Min),
            5 => Call("max", a, b, Math.Max),
            6 => Call("step", b, a, (edge, x) => Truth(x >= edge)),
            7 => Call("floor", a, Math.Floor),
            8 => Call("ceil", a, Math.Ceiling),
            9 => Call("fract", a, x => x - Math.Floor(x)),
            10 => Call("sign", a, x => Math.Sign(x)),
            11 when size == 1 => DotProduct(_random.Next(1, 5), depth),
            _ => Map($"(- {a.Text})", a, a, (x, _) => -x),
        };
    }

    private Term DotProduct(int size, int depth)
    {
        Term products = Call("dot", Make(Kind.Float, size, depth), Make(Kind.Float, size, depth), (x, y) => x * y);
        return products with { Values = [products.Values.Sum()] };
    }

    private Term Integer(Kind kind, int size, int depth)
    {
        (Term a, Term b) = (Make(kind, size, depth), Make(kind, _random.Next(2) == 0 ? 1 : size, depth));
        Term Masked(Term term, int mask) =>
            Infix(term, "&", new Term($"{TypeName(kind, 1)}({mask})", [mask]), (x, y) => (long)x & (long)y);
        bool canDivide = a.Values.All(x => x >= 0) && b.Values.All(y => y > 0);
        return _random.Next(14) switch
        {
            0 => Infix(a, "+", b, (x, y) => x + y),
            1 => Infix(b, "-", a, (x, y) => x - y),
            2 => Infix(a, "*", b, (x, y) => (uint)((long)x * (long)y)),
            3 or 4 when canDivide => Infix(a, "/", b, (x, y) => (long)x / (long)y),
            5 or 6 when canDivide => Infix(a, "%", b, (x, y) => x % y),
            7 => Infix(b, "|", a, (x, y) => (long)x | (long)y),
            8 => Infix(a, "^", b, (x, y) => (long)x ^ (long)y),
            9 => Infix(a, "<<", Masked(b, 31), (x, y) => (uint)((long)x << (int)y)),
            10 => Infix(a, ">>", Masked(b, 31), (x, y) => (long)x >> (int)y),
            11 => Call("min", a, b, Math.Min),
            12 => Call("max", a, b, Math.Max),
            _ => Map($"(~{a.Text})", a, a, (x, _) => ~(long)x),
        };
    }

    private Term Boolean(int size, int depth)
    {
        (string Symbol, string Function, Func<double, double, bool> Test)[] comparisons =
        [
            ("<", "lessThan", (x, y) => x < y), ("<=", "lessThanEqual", (x, y) => x <= y),
            (">", "greaterThan", (x, y) => x > y), (">=", "greaterThanEqual", (x, y) => x >= y),
            ("==", "equal", (x, y) => x == y), ("!=", "notEqual", (x, y) => x != y),
        ];
        (string symbol, string function, Func<double, double, bool> test) =
            comparisons[_random.Next(comparisons.Length)];
        int choice = _random.Next(size > 1 ? 3 : 8);
        Kind operands = choice < 2 ? (Kind)_random.Next(3) : Kind.Bool;
        int width = choice >= 6 ? _random.Next(2, 5) : size;
        (Term a, Term b) = (Make(operands, width, depth), Make(operands, width, depth));
        return choice switch
        {
            < 2 when size > 1 => Call(function, a, b, (x, y) => Truth(test(x, y))),
            < 2 => Infix(a, symbol, b, (x, y) => Truth(test(x, y))),
            2 => Call(size > 1 ? "not" : "!", a, x => 1 - x),
            3 => Infix(a, "&&", b, Math.Min),
            4 => Infix(a, "||", b, Math.Max),
            5 => Infix(a, "^^", b, (x, y) => Truth(x != y)),
            6 => new Term($"({a.Text} == {b.Text})", [Truth(a.Values.SequenceEqual(b.Values))]),
            _ => new Term($"any({a.Text})", [a.Values.Max()]),
        };
    }
}
