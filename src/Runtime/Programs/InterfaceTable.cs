using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>The program interfaces and their properties (ES 3.2 table 7.2). The older queries read them too.</summary>
internal static class InterfaceTable
{
    public static readonly ProgramInterface Uniforms = Variables("active uniforms", linked => linked.Uniforms)
        .With(GL_LOCATION, uniform => uniform.Location)
        .With(GL_ATOMIC_COUNTER_BUFFER_INDEX, uniform => uniform.CounterBuffer);

    public static readonly ProgramInterface BufferVariables =
        Variables("active buffer variables", linked => linked.BufferVariables)
            .With(GL_TOP_LEVEL_ARRAY_SIZE, variable => variable.TopLevelArraySize)
            .With(GL_TOP_LEVEL_ARRAY_STRIDE, variable => variable.TopLevelArrayStride);

    public static readonly ProgramInterface UniformBlocks = Blocks("active uniform blocks", linked => linked.Blocks)
        .WithState(GL_BUFFER_BINDING, (executable, index) => executable.BlockBindings[index]);

    public static readonly ProgramInterface StorageBlocks =
        Blocks("active shader storage blocks", linked => linked.StorageBlocks)
            .With(GL_BUFFER_BINDING, block => block.BindingPoint);

    public static readonly ProgramInterface CounterBuffers =
        new ProgramInterface<CounterBuffer>("active atomic counter buffers", linked => linked.CounterBuffers)
            .WithMembers(buffer => buffer.Members)
            .WithStages(buffer => buffer.Stages)
            .With(GL_BUFFER_BINDING, buffer => buffer.BindingPoint)
            .With(GL_BUFFER_DATA_SIZE, buffer => buffer.Size);

    public static readonly ProgramInterface Inputs = StageVariables("active inputs", linked => linked.ProgramInputs);

    public static readonly ProgramInterface Outputs =
        StageVariables("active outputs", linked => linked.ProgramOutputs)
            .With(GL_LOCATION_INDEX_EXT, variable => variable.Index);

    public static readonly ProgramInterface CapturedVaryings =
        new ProgramInterface<CapturedVarying>("captured varyings", linked => linked.Capture.Varyings)
            .WithName(varying => varying.Name)
            .With(GL_TYPE, varying => (int)(IsCaptured(varying) ? varying.Type.ToGl() : GL_NONE))
            .With(GL_ARRAY_SIZE, varying => varying.ArraySize)
            .With(GL_OFFSET, varying => IsCaptured(varying) ? varying.Offset : -1)
            .WithState(GL_TRANSFORM_FEEDBACK_BUFFER_INDEX, CaptureBufferIndex);

    public static readonly ProgramInterface CaptureBuffers =
        new ProgramInterface<CaptureBuffer>("transform feedback buffers", CaptureBuffersOf)
            .WithMembers(buffer => buffer.Members)
            .With(GL_BUFFER_BINDING, buffer => buffer.BindingPoint)
            .With(GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE, buffer => buffer.Stride);

    /// <summary>What glGetActiveAttrib lists: the inputs of a vertex shader, and of no other.</summary>
    public static readonly ProgramInterface Attributes =
        new ProgramInterface<ActiveAttribute>("active attributes", linked => linked.Attributes)
            .WithName(attribute => attribute.Name)
            .With(GL_TYPE, attribute => (int)attribute.Type.ToGl())
            .With(GL_ARRAY_SIZE, _ => 1)
            .With(GL_LOCATION, attribute => attribute.Location);

    private static readonly Dictionary<GLenum, ProgramInterface> ByName = new()
    {
        [GL_UNIFORM] = Uniforms,
        [GL_BUFFER_VARIABLE] = BufferVariables,
        [GL_UNIFORM_BLOCK] = UniformBlocks,
        [GL_SHADER_STORAGE_BLOCK] = StorageBlocks,
        [GL_ATOMIC_COUNTER_BUFFER] = CounterBuffers,
        [GL_PROGRAM_INPUT] = Inputs,
        [GL_PROGRAM_OUTPUT] = Outputs,
        [GL_TRANSFORM_FEEDBACK_VARYING] = CapturedVaryings,
        [GL_TRANSFORM_FEEDBACK_BUFFER] = CaptureBuffers,
    };

    public static ProgramInterface? Find(GLenum name) => ByName.GetValueOrDefault(name);

    public static bool IsProperty(GLenum name) => ByName.Values.Any(found => found.Has(name));

    /// <summary>False for a property that comes with an extension which is not offered.</summary>
    public static bool IsOffered(GLenum property, GlExtensions extensions) =>
        (property == GL_IS_PER_PATCH
            ? ExtensionTable.TessellationShader
            : property == GL_LOCATION_INDEX_EXT ? ExtensionTable.SecondColor
            : Array.Find(StageTable.Rows, row => row.ReferencesResource == property)?.Needs) is not { } needed
        || extensions.Has(needed);

    private static ProgramInterface<ActiveUniform> Variables(
        string noun, Func<LinkedProgram, IReadOnlyList<ActiveUniform>> list) =>
        new ProgramInterface<ActiveUniform>(noun, list)
            .WithName(variable => variable.Name)
            .WithStages(variable => variable.Stages)
            .With(GL_TYPE, variable => (int)variable.Type.ToGl())
            .With(GL_ARRAY_SIZE, variable => variable.ArraySize)
            .With(GL_BLOCK_INDEX, variable => variable.BlockIndex)
            .With(GL_IS_ROW_MAJOR, variable => variable.IsRowMajor ? 1 : 0)
            .With(GL_OFFSET, variable => IsInBuffer(variable) ? variable.Offset : -1)
            .With(GL_ARRAY_STRIDE, variable => IsInBuffer(variable) ? variable.ArrayStride : -1)
            .With(GL_MATRIX_STRIDE, variable => IsInBuffer(variable) ? variable.MatrixStride : -1);

    private static ProgramInterface<ActiveBlock> Blocks(
        string noun, Func<LinkedProgram, IReadOnlyList<ActiveBlock>> list) =>
        new ProgramInterface<ActiveBlock>(noun, list)
            .WithName(block => block.Name)
            .WithMembers(block => block.Members)
            .WithStages(block => block.Stages)
            .With(GL_BUFFER_DATA_SIZE, block => block.Size);

    private static ProgramInterface<InterfaceVariable> StageVariables(
        string noun, Func<LinkedProgram, IReadOnlyList<InterfaceVariable>> list) =>
        new ProgramInterface<InterfaceVariable>(noun, list)
            .WithName(variable => variable.Name)
            .WithStages(variable => variable.Stages)
            .With(GL_TYPE, variable => (int)variable.Type.ToGl())
            .With(GL_ARRAY_SIZE, variable => variable.ArraySize)
            .With(GL_LOCATION, variable => variable.Location)
            .With(GL_IS_PER_PATCH, variable => variable.IsPerPatch ? 1 : 0);

    private static bool IsCaptured(CapturedVarying varying) => varying.Kind == CapturedKind.Varying;

    // The binding points that some varying is written to.
    private static CaptureBuffer[] CaptureBuffersOf(LinkedProgram linked) =>
    [
        .. linked.Capture.Varyings.Index().Where(entry => IsCaptured(entry.Item))
            .GroupBy(entry => entry.Item.Buffer, entry => entry.Index)
            .Select(members => new CaptureBuffer(members.Key, linked.Capture.Strides[members.Key], [.. members])),
    ];

    private static int CaptureBufferIndex(Executable executable, int varying) =>
        Array.FindIndex(CaptureBuffersOf(executable.Linked), buffer => buffer.Members.Contains(varying));

    // The default block's layout is not the application's business.
    private static bool IsInBuffer(ActiveUniform variable) => variable.BlockIndex >= 0 || variable.Type.IsCounter;

    private sealed record CaptureBuffer(int BindingPoint, int Stride, int[] Members);
}
