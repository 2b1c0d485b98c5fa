package biplane.emulator.live.grpc;

import biplane.proto.FabricFrame;
import biplane.proto.FabricGrpc;
import biplane.proto.FramedPacket;
import io.grpc.BindableService;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCalls;
import java.io.InputStream;

/**
 * The {@code Carry} method of the {@code Fabric} gRPC service, with a parser that lets a malformed frame close its
 * stream. By default, gRPC would log such a frame and keep the stream open.
 */
final class FabricCarryMethod {
    /** Replaces a frame that does not parse. Every receiver rejects its empty delivery, which closes the stream. */
    private static final FabricFrame MALFORMED = FabricFrame.newBuilder()
            .addDeliveries(FramedPacket.getDefaultInstance())
            .build();

    private static final MethodDescriptor.Marshaller<FabricFrame> LENIENT = new MethodDescriptor.Marshaller<>() {
        private final MethodDescriptor.Marshaller<FabricFrame> strict =
                FabricGrpc.getCarryMethod().getRequestMarshaller();

        @Override
        public InputStream stream(FabricFrame frame) {
            return strict.stream(frame);
        }

        @Override
        public FabricFrame parse(InputStream bytes) {
            try {
                return strict.parse(bytes);
            } catch (StatusRuntimeException e) {
                return MALFORMED;
            }
        }
    };

    static final MethodDescriptor<FabricFrame, FabricFrame> METHOD =
            FabricGrpc.getCarryMethod().toBuilder(LENIENT, LENIENT).build();

    private FabricCarryMethod() {}

    static BindableService servedBy(ServerCalls.BidiStreamingMethod<FabricFrame, FabricFrame> handler) {
        return () -> ServerServiceDefinition.builder(FabricGrpc.SERVICE_NAME)
                .addMethod(METHOD, ServerCalls.asyncBidiStreamingCall(handler))
                .build();
    }
}
