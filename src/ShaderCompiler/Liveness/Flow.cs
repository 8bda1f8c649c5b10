using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>What is known of a value, or of whether some code runs: a node in the graph of dependences.</summary>
internal sealed class Flow
{
    /// <summary>Unknown, and dependent on nothing that could be left out.</summary>
    public static readonly Flow None = new() { IsInert = true };

    // Larger values are followed as a whole, which bounds the cost of each step.
    private const int MostComponentsApart = 128;

    private Flow? _first;
    private Flow? _second;
    private int _visit;

    public Constant? Known
    {
        get;
        init => (field, IsInert) = (value, true);
    }

    public Need? Need { get; init; }

    /// <summary>Its fields, elements, columns or components, if they are followed one by one.</summary>
    public Flow[]? Parts { get; init; }

    private bool IsInert { get; init; }

    public static bool CanSplit(GlslType type) => type.Components <= MostComponentsApart;

    /// <summary>A value that is computed from two others.</summary>
    public static Flow Of(Flow first, Flow second)
    {
        (first, second) = first.IsInert ? (second, first) : (first, second);
        return first.IsInert ? None
            : (second.IsInert || second == first) && first.Parts is null ? first
            : new Flow { _first = first, _second = second.IsInert ? null : second };
    }

    /// <summary>A value that is one of two others, as a third decides.</summary>
    public static Flow Either(Flow first, Flow second, Flow choice)
    {
        if ((first.Parts ?? second.Parts) is not { Length: int length })
        {
            return Of(Of(first, second), choice);
        }

        var parts = new Flow[length];
        for (int i = 0; i < length; i++)
        {
            parts[i] = Either(first.Part(i), second.Part(i), choice);
        }

        return new Flow { Parts = parts };
    }

    public Flow Part(int index) => Parts?[index] ?? (Known is null ? this : new Flow { Known = Known.Part(index) });

    /// <summary>Adds a dependence that is found after the node's uses, as those around a loop are.</summary>
    public void Add(Flow source) =>
        _second = source.IsInert ? _second : new Flow { _first = source, _second = _second };

    /// <summary>
    /// Lists the needs that this leads to. Visits are numbered from 1, and all later ones leave out what visit 1 saw.
    /// </summary>
    public List<Need> Collect(int visit, Effort effort)
    {
        List<Need> needs = [];
        Stack<Flow> waiting = new(8);
        void Reach(Flow? flow)
        {
            if (flow is { IsInert: false, _visit: not 1 } && flow._visit != visit)
            {
                flow._visit = visit;
                waiting.Push(flow);
            }
        }

        Reach(this);
        while (waiting.TryPop(out Flow? flow))
        {
            effort.Spend(1 + (flow.Parts?.Length ?? 0));
            if (flow.Need is not null)
            {
                needs.Add(flow.Need);
            }

            Reach(flow._first);
            Reach(flow._second);
            foreach (Flow part in flow.Parts ?? [])
            {
                Reach(part);
            }
        }

        return needs;
    }
}
