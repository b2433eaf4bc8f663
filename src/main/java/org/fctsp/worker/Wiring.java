package org.fctsp.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.quarkus.arc.Unremovable;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.fctsp.kafka.Clients;
import org.fctsp.kafka.ServiceDefaults;
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicReader;
import org.fctsp.sources.Sources;
import org.fctsp.worker.assignment.AssignedPartitions;
import org.fctsp.worker.assignment.Cleaner;
import org.fctsp.worker.assignment.Committer;
import org.fctsp.worker.assignment.Membership;
import org.fctsp.worker.assignment.OversizedRequests;
import org.fctsp.worker.assignment.PollingThread;
import org.fctsp.worker.assignment.Rebalancer;
import org.fctsp.worker.assignment.Restorer;
import org.fctsp.worker.checkpoint.CheckpointReader;
import org.fctsp.worker.config.WorkerConfig;
import org.fctsp.worker.control.Cancellations;
import org.fctsp.worker.control.ControlReader;
import org.fctsp.worker.health.Health;
import org.fctsp.worker.health.JobMetrics;
import org.fctsp.worker.health.SourceMetrics;
import org.fctsp.worker.intake.BacklogScanner;
import org.fctsp.worker.intake.ConsumerMonitor;
import org.fctsp.worker.intake.Intake;
import org.fctsp.worker.intake.JobLauncher;
import org.fctsp.worker.job.JobRequest;
import org.fctsp.worker.job.JobRunner;
import org.fctsp.worker.job.Orphans;
import org.fctsp.worker.job.Searcher;
import org.fctsp.worker.job.Tracing;
import org.fctsp.worker.publishing.AtLeastOnce;
import org.fctsp.worker.publishing.Delivery;
import org.fctsp.worker.publishing.ExactlyOnce;
import org.fctsp.worker.publishing.Outbox;
import org.fctsp.worker.publishing.Publisher;
import org.fctsp.worker.publishing.ResultRecords;
import org.fctsp.worker.replace.Replacements;
import org.fctsp.worker.replace.UnfinishedRequests;
import org.fctsp.worker.scheduling.Scheduler;
import org.fctsp.worker.topics.TopicMonitor;

/** Makes the worker's parts, and gives each what it uses. */
@Singleton
class Wiring {
    private final Settings settings;

    private final Clients clients;
    private final ResultRecords results;
    private final TransactionalProducers transactional;
    private final Health health = new Health(System::nanoTime);

    Wiring(WorkerConfig own, Config config, @Identifier("default-kafka-broker") Map<String, Object> shared) {
        settings = Settings.from(own, config);

        ServiceDefaults.allowTokenEndpoint(shared);
        clients = new Clients(shared);
        results = new ResultRecords(
                settings.topics().results(),
                own.cloudEvents().orElse(false) ? "/fctsp/" + settings.topics().requests() : null,
                own.schemaId().orElse(null));
        transactional = new TransactionalProducers(shared, settings.group(), settings.sessionMs(), settings.limits());
    }

    @Produces
    @Singleton
    Settings settings() {
        return settings;
    }

    @Produces
    @Singleton
    Health health() {
        return health;
    }

    @Produces
    @Singleton
    TopicMonitor monitor() {
        return new TopicMonitor(clients, settings.topics(), settings.limits(), settings.partitions(), health);
    }

    @Produces
    @Singleton
    JobMetrics metrics(MeterRegistry registry) {
        return new JobMetrics(registry);
    }

    @Produces
    @Singleton
    @Unremovable // PollRecorder looks it up.
    AssignedPartitions assigned() {
        return new AssignedPartitions(System::nanoTime);
    }

    @Produces
    @Singleton
    PollingThread pollingThread(KafkaClientService channels) {
        return action -> channels.getConsumer(Intake.CHANNEL)
                .runOnPollingThread(consumer -> {
                    action.accept(consumer);
                })
                .subscribeAsCompletionStage();
    }

    @Produces
    @Singleton
    Committer committer(AssignedPartitions assigned, PollingThread pollingThread) {
        return new Committer(assigned, pollingThread, settings.sessionMs(), System::nanoTime);
    }

    @Produces
    @Singleton
    Cleaner cleaner(AssignedPartitions assigned, TopicMonitor monitor, Outbox outbox) {
        return new Cleaner(
                assigned, () -> monitor.fetchId(settings.topics().requests()).toString(), outbox::storeAll);
    }

    @Produces
    @Singleton
    Membership membership(AssignedPartitions assigned, Committer committer) {
        return new Membership(settings.group(), assigned, committer, health);
    }

    @Produces
    @Singleton
    @Identifier("hand-over")
    Rebalancer rebalancer(
            AssignedPartitions assigned,
            Committer committer,
            PollingThread pollingThread,
            Membership membership,
            Provider<Delivery> delivery) {
        Restorer restorer = new Restorer(
                assignments -> delivery.get().open(assignments),
                this::checkpointReader,
                pollingThread,
                committer,
                health);
        return new Rebalancer(assigned, committer, pollingThread, membership, restorer::restoreSoon);
    }

    @Produces
    @Singleton
    Sources sources(Config config, MeterRegistry registry, JobMetrics metrics) {
        Sources sources =
                new Sources(Settings.asVariables(config), settings.limits(), name -> new SourceMetrics(registry, name));
        metrics.gauge(
                "fctsp.costs.cached.bytes", "The heap that stored matrices and road times take", sources::cachedBytes);
        return sources;
    }

    @Produces
    @Singleton
    Scheduler scheduler(JobMetrics metrics, Sources sources) {
        Scheduler scheduler = new Scheduler(
                settings.slots(),
                settings.maxJobs(),
                Runtime.getRuntime().maxMemory(),
                sources.maxBytes(),
                System::nanoTime);
        metrics.gauge("fctsp.jobs.fetching", "Jobs that wait for named costs", scheduler::fetching);
        metrics.gauge("fctsp.jobs.paused", "Jobs that have lent their slot", scheduler::paused);
        metrics.gauge("fctsp.jobs.waiting", "Jobs taken from the topic and not yet started", scheduler::waiting);
        metrics.gauge("fctsp.jobs.running", "Jobs being searched", scheduler::running);
        metrics.gauge("fctsp.slots.free", "Slots with no search", () -> settings.slots() - scheduler.running());
        return scheduler;
    }

    /** The emitter's buffer is bounded by its users: a job waits for one record before it sends the next. */
    @Produces
    @Singleton
    Outbox outbox(
            @Channel(Outbox.CHANNEL) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<ProducerRecord<byte[], byte[]>> results,
            KafkaClientService channels) {
        return new Outbox(
                results,
                () -> channels.<byte[], byte[]>getProducer(Outbox.CHANNEL).unwrap(),
                health);
    }

    @Produces
    @Singleton
    Cancellations cancellations() {
        return new Cancellations();
    }

    @Produces
    @Singleton
    ControlReader control(TopicMonitor monitor, Cancellations cancellations) {
        return new ControlReader(clients, settings.topics().control(), monitor, cancellations, health);
    }

    @Produces
    @Singleton
    Replacements replacements(Cancellations cancellations, Outbox outbox) {
        TopicNames topics = settings.topics();
        return new Replacements(
                topics,
                cancellations,
                new UnfinishedRequests(
                        clients,
                        settings.group(),
                        topics.requests(),
                        record -> new JobRequest(record, settings.limits()).stamp()),
                this::checkpointReader,
                record -> outbox.storeAll(List.of(record)),
                health);
    }

    private CheckpointReader checkpointReader() {
        return new CheckpointReader(clients, settings.group(), settings.topics().checkpoints());
    }

    @Produces
    @Singleton
    Delivery delivery(Outbox outbox) {
        return settings.exactlyOnce()
                ? new ExactlyOnce(outbox, transactional::create, health)
                : new AtLeastOnce(outbox);
    }

    @Produces
    @Singleton
    Searcher searcher() {
        return new Searcher(settings.maxThreads(), settings.limits().maxSolveMs());
    }

    @Produces
    @Singleton
    JobRunner runner(
            Searcher searcher,
            Sources sources,
            Outbox outbox,
            Delivery delivery,
            Cancellations cancellations,
            Replacements replacements,
            JobMetrics metrics,
            TopicMonitor monitor,
            OpenTelemetry telemetry) {
        return new JobRunner(
                settings.limits(),
                searcher,
                sources,
                new Publisher(outbox, delivery, settings.topics(), results, metrics),
                cancellations,
                replacements,
                metrics,
                new Tracing(telemetry),
                new Orphans(() -> monitor.fetchId(settings.topics().requests()), metrics));
    }

    @Produces
    @Singleton
    JobLauncher launcher(Scheduler scheduler, JobRunner runner, Committer committer) {
        return new JobLauncher(scheduler, runner, committer, health);
    }

    @Produces
    @Singleton
    Intake intake(
            @Channel(Intake.CHANNEL) Multi<Message<byte[]>> requests,
            KafkaClientService channels,
            AssignedPartitions assigned,
            Scheduler scheduler,
            JobLauncher launcher,
            PollingThread pollingThread) {
        return new Intake(
                requests,
                () -> channels.getConsumer(Intake.CHANNEL),
                assigned,
                scheduler,
                launcher,
                new OversizedRequests(clients, assigned, pollingThread),
                health);
    }

    @Produces
    @Singleton
    BacklogScanner scanner(
            AssignedPartitions assigned,
            Scheduler scheduler,
            Cancellations cancellations,
            Replacements replacements,
            JobLauncher launcher) {
        return new BacklogScanner(
                () -> new TopicReader(clients, settings.topics().requests()),
                settings.limits(),
                assigned,
                scheduler,
                cancellations,
                replacements,
                launcher);
    }

    @Produces
    @Singleton
    ConsumerMonitor consumerMonitor(Intake intake, Membership membership) {
        return new ConsumerMonitor(intake, membership, health, clients, settings.group(), settings.instanceId());
    }
}
