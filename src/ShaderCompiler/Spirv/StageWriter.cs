namespace GlesOnVk.ShaderCompiler;

/// <summary>
/// Writes the SPIR-V of one stage of a linked program, and holds the parts that do so. The shader's inputs and
/// outputs are private variables, and the entry point copies them from and to Vulkan's around a call of
/// <c>main</c>. Packing, capture and the differences between GL and Vulkan are all in those copies.
/// </summary>
internal sealed class StageWriter
{
    private StageWriter(LinkedProgram program, ShaderModule shader, SpirvOptions options, SpirvModule module)
    {
        (Program, Shader, Options, Module) = (program, shader, options, module);
        Types = new TypeTable(module);
        Code = new CodeBuilder(module, Types)
        {
            IsExact = shader.IsAllInvariant || shader.Globals.Exists(variable => variable.IsInvariant),
            RelaxesPrecision = shader.RelaxesPrecision,
        };
        Variables = new VariableTable(this);
        Samplers = new SamplerTable(this);
        Uniforms = new UniformReader(this);
        PushConstants = new PushConstantBlock(this);
        Expressions = new ExpressionWriter(this);
        Functions = new FunctionWriter(this);
    }

    public LinkedProgram Program { get; }

    public ProgramLayout Layout => Program.Layout;

    public ShaderModule Shader { get; }

    public SpirvOptions Options { get; }

    public SpirvModule Module { get; }

    public TypeTable Types { get; }

    public CodeBuilder Code { get; }

    public VariableTable Variables { get; }

    public SamplerTable Samplers { get; }

    public UniformReader Uniforms { get; }

    public PushConstantBlock PushConstants { get; }

    public ExpressionWriter Expressions { get; }

    public FunctionWriter Functions { get; }

    public static uint[] Write(LinkedProgram program, ShaderModule shader, SpirvOptions options)
    {
        SpirvModule module = SpirvModule.Pool.Get();
        var writer = new StageWriter(program, shader, options, module);
        writer.WriteEntryPoint();
        writer.Functions.WriteCalled();
        uint[] words = module.Assemble(
            shader.Stage == ShaderStage.Vertex ? ExecutionModel.Vertex : ExecutionModel.Fragment);
        SpirvModule.Pool.Return(module);
        return words;
    }

    private void WriteEntryPoint()
    {
        var builtIns = new BuiltInInterface(this);
        var varyings = new VaryingInterface(this);
        Code.BeginFunction(SpirvModule.EntryPoint, GlslType.Void, []);
        builtIns.ReadInputs();
        if (Shader.Stage == ShaderStage.Vertex)
        {
            LocationInterface.ReadAttributes(this);
            RunShader();
            builtIns.WriteVertexOutputs();
            varyings.WriteOutputs();
            CaptureStores.Write(this, builtIns, varyings);
        }
        else
        {
            Module.AddMode(ExecutionMode.OriginUpperLeft);
            varyings.ReadInputs();
            RunShader();
            builtIns.WriteFragmentDepth();
            LocationInterface.WriteColors(this);
        }

        Code.EndFunction(GlslType.Void);
    }

    private void RunShader()
    {
        foreach (Variable global in Shader.Globals)
        {
            if (global.Initializer is not (null or Constant))
            {
                Code.Store(Variables.PlaceOf(global), Expressions.Evaluate(global.Initializer));
            }
        }

        Functions.Call(Shader.Main!, []);
    }
}
