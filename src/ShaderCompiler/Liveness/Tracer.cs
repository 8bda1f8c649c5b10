using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>
/// Finds what a shader's results depend on. It walks the code once in the order in which it runs, into each call and
/// past each branch that known values rule out, and builds a graph of <see cref="Flow"/>s. The code is not changed:
/// the SPIR-V writer reads zero from inputs that nothing needs, and leaves out loops that nothing needs.
/// </summary>
internal sealed class Tracer
{
    private readonly List<Cell> _cells = new(16);
    private readonly Region _wholeShader = new();

    // What each output holds in the vertices or the fragment that the shader gives.
    private readonly List<(Variable Output, Flow Given)> _outputs = [];

    private Tracer(ShaderModule shader)
    {
        Region = _wholeShader;
        Effort = new Effort(shader);
        Expressions = new ExpressionTracer(this);
        Statements = new StatementTracer(this);
        foreach (Variable output in shader.Globals)
        {
            if (output is { Storage: Storage.Output, IsCommon: false })
            {
                bool isVarying = !shader.Stage.Traits().ShadesFragments && output.BuiltIn == BuiltInVariable.None;
                _outputs.Add((output, isVarying ? new Flow() : Results));
            }
        }
    }

    public Effort Effort { get; }

    public ExpressionTracer Expressions { get; }

    public StatementTracer Statements { get; }

    public Region Region { get; private set; }

    /// <summary>False after a jump, until another path joins.</summary>
    public bool IsReachable { get; set; } = true;

    /// <summary>What counts in any program: discards, side effects, and the outputs that are not varyings.</summary>
    public Flow Results { get; } = new();

    /// <summary>Null if the shader is too large to trace.</summary>
    public static Needs? FindNeeds(ShaderModule shader)
    {
        try
        {
            return shader is { Main: not null, Undefined: null } ? new Tracer(shader).Run(shader) : null;
        }
        catch (TraceAbandonedException)
        {
            return null;
        }
    }

    public void Open(Flow condition, bool isLoop = false) => Region = new Region(Region, condition, isLoop);

    public void ReturnTo(Region outer)
    {
        for (; Region != outer; Region = Region.Parent!)
        {
            Region.IsOpen = false;
        }
    }

    public void Declare(Variable variable, Flow value) => SetCell(variable, new Cell(Region, value));

    public Flow Read(Variable variable)
    {
        if (variable.IsCommon)
        {
            KeepLoops();
            return CellOf(variable).Initial;
        }

        return variable is { Storage: Storage.Uniform, Type.OpaqueCount: 0 } ? Flow.None
            : variable is { IsAssigned: true, Type.OpaqueCount: 0 } ? CellOf(variable).Read(Region)
            : CellOf(variable).Initial;
    }

    /// <summary>Notes a store, atomic operation or barrier, which needs its operands and its conditions.</summary>
    public void AddEffect(Flow operands) => Results.Add(Flow.Of(operands, Region.Condition));

    /// <summary>A loop that reads what other invocations write may be waiting for them.</summary>
    public void KeepLoops() => Results.Add(Region.Loop?.Condition ?? Flow.None);

    public void Write(Variable variable, Flow value) => CellOf(variable).Write(Region, value);

    /// <summary>Hands on the outputs as they are now.</summary>
    public void EmitVertex()
    {
        Effort.Spend(_outputs.Count);
        _outputs.ForEach(output => output.Given.Add(Read(output.Output)));
    }

    private Needs Run(ShaderModule shader)
    {
        foreach (Variable global in shader.Globals)
        {
            if (global.Initializer is not (null or Constant))
            {
                Declare(global, Expressions.Trace(global.Initializer));
            }
        }

        Statements.Call(shader.Main!);
        if (IsReachable && !shader.Stage.Traits().EmitsVertices)
        {
            EmitVertex();
        }

        var needs = new Needs(Results.Collect(visit: 1, Effort), []);
        foreach ((Variable output, Flow given) in _outputs)
        {
            if (given != Results)
            {
                needs.OfVaryings[output] = given.Collect(needs.OfVaryings.Count + 2, Effort);
            }
        }

        return needs;
    }

    // Globals get their cells when they are first used, as do locals whose declarations a switch has jumped over.
    private Cell CellOf(Variable variable) => variable.TraceIndex >= 0
        ? _cells[variable.TraceIndex]
        : SetCell(variable, new Cell(_wholeShader, FirstValueOf(variable)));

    private Cell SetCell(Variable variable, Cell cell)
    {
        if (variable.TraceIndex < 0)
        {
            variable.TraceIndex = _cells.Count;
            _cells.Add(cell);
        }

        return _cells[variable.TraceIndex] = cell;
    }

    private Flow FirstValueOf(Variable variable) => variable switch
    {
        { Initializer: Constant constant } => new Flow { Known = constant },
        { Storage: Storage.Uniform, Type.WithoutArray.IsCounter: false } => Opaques(variable, variable.Type, first: 0),
        { IsBlock: true, Type.IsArray: true } => Elements(variable),
        { IsBlock: true } or { Storage: Storage.Input or Storage.Uniform } => new Flow { Need = new Need(variable) },
        _ => Flow.None,
    };

    private Flow Elements(Variable blocks) => Split(blocks.Type, i => new Flow { Need = new Need(blocks, i) });

    private Flow Opaques(Variable uniform, GlslType type, int first) =>
        type.OpaqueCount == 0 ? Flow.None
        : type.IsOpaque ? new Flow { Need = new Need(uniform, first) }
        : Split(type, i => Opaques(uniform, type.Part(i), first + type.OpaquesBefore(i)));

    private Flow Split(GlslType type, Func<int, Flow> part)
    {
        Effort.Spend(type.Length);
        var parts = new Flow[type.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = part(i);
        }

        return new Flow { Parts = parts };
    }
}
