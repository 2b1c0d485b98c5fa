package biplane.console.management;

import biplane.emulator.RunException;
import biplane.emulator.net.BearerToken;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.TlsIdentity;
import biplane.formats.InputException;
import biplane.proto.management.ManagementGrpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.MetadataUtils;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Makes one gRPC call to a live run's management service, and turns an error status into a message for the user. */
public record ManagementClient(HostPort runAddress, Optional<BearerToken> token, Optional<Path> tlsFolder) {
    private static final long DEADLINE_SECONDS = 60;

    public <T> T call(Function<ManagementGrpc.ManagementBlockingStub, T> call) {
        ManagedChannel channel = GrpcTransport.channelTo(
                runAddress,
                tlsFolder.map(TlsIdentity::clientCredentials).orElseGet(InsecureChannelCredentials::create));
        var headers = new Metadata();
        token.ifPresent(secret -> headers.put(ManagementServer.AUTHORIZATION, secret.header()));
        try {
            return call.apply(ManagementGrpc.newBlockingStub(channel)
                    .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
                    .withDeadlineAfter(DEADLINE_SECONDS, TimeUnit.SECONDS));
        } catch (StatusRuntimeException e) {
            String description = String.valueOf(e.getStatus().getDescription());
            throw switch (e.getStatus().getCode()) {
                case INVALID_ARGUMENT -> new InputException(description);
                case FAILED_PRECONDITION, NOT_FOUND -> new RunException(description);
                case UNAUTHENTICATED -> new RunException(description + "; give it with --token-file or BIPLANE_TOKEN");
                default ->
                    new RunException("no answer from a run at " + runAddress + " (" + GrpcTransport.rootCauseMessage(e)
                            + "); check the address, and give --tls exactly when the run uses TLS");
            };
        } finally {
            channel.shutdownNow();
        }
    }
}
