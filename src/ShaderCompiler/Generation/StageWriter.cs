using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Generation;

/// <summary>The parts that write the SPIR-V of one stage, which call each other as its code nests.</summary>
internal sealed class StageWriter
{
    public StageWriter(ProgramLayout layout, ShaderModule shader, SpirvOptions options, SpirvModule module)
    {
        (Layout, Shader, Options, Module) = (layout, shader, options, module);
        Resources = layout.Resources[(int)shader.Stage]!;
        Types = new TypeTable(module);
        Code = new CodeBuilder(module, Types)
        {
            IsExact = shader.IsAllInvariant || shader.HasPrecise || shader.Globals.Exists(
                variable => variable.IsInvariant || Array.Exists(variable.Members, member => member.IsInvariant)),
            RelaxesPrecision = shader.RelaxesPrecision,
        };
        Variables = new VariableTable(this);
        Opaques = new OpaqueTable(this);
        Buffers = new BufferAccess(this);
        PushConstants = new PushConstantBlock(this);
        Expressions = new ExpressionWriter(this);
        Functions = new FunctionWriter(this);
    }

    public ProgramLayout Layout { get; }

    public ProgramResources Resources { get; }

    public ShaderModule Shader { get; }

    public SpirvOptions Options { get; }

    public SpirvModule Module { get; }

    public TypeTable Types { get; }

    public CodeBuilder Code { get; }

    public VariableTable Variables { get; }

    public OpaqueTable Opaques { get; }

    public BufferAccess Buffers { get; }

    public CounterWriter Counters => field ??= new CounterWriter(this);

    public ChannelAccess Channels => field ??= new ChannelAccess(this);

    public VaryingSlots Slots => field ??= new VaryingSlots(this);

    public EmissionWriter Emissions => field ??= new EmissionWriter(this);

    public PushConstantBlock PushConstants { get; }

    public ExpressionWriter Expressions { get; }

    public FunctionWriter Functions { get; }
}
